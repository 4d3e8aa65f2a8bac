package com.example.shop.inventory;

import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
class ProductRepository {

    private final JdbcClient jdbc;

    ProductRepository(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public List<Product> findAll() {
        return jdbc.sql("select * from product order by name")
                .query(Product.class)
                .list();
    }

    public Optional<Product> find(String sku) {
        return jdbc.sql("select * from product where sku = ?")
                .param(sku)
                .query(Product.class)
                .optional();
    }

    public boolean takeFromStock(String sku, int quantity) {
        return jdbc.sql("update product set stock = stock - ? where sku = ? and stock >= ?")
                        .params(quantity, sku, quantity)
                        .update()
                == 1;
    }
}
