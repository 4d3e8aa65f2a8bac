package com.example.shop.storefront;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.stereotype.Repository;

@Repository
class OrderRepository {

    private final JdbcClient jdbc;

    OrderRepository(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Order save(Cart cart, BigDecimal total) {
        KeyHolder key = new GeneratedKeyHolder();
        jdbc.sql("insert into orders (email, total) values (?, ?)")
                .params(cart.email(), total)
                .update(key);
        long id = Objects.requireNonNull(key.getKey()).longValue();
        for (Cart.Line line : cart.lines()) {
            jdbc.sql("insert into order_line (order_id, sku, quantity) values (?, ?, ?)")
                    .params(id, line.sku(), line.quantity())
                    .update();
        }
        return new Order(id, total);
    }

    public void markReceiptSent(long id) {
        jdbc.sql("update orders set receipt_sent = true where id = ?").param(id).update();
    }

    public List<Cart.Line> findLines(long id) {
        return jdbc.sql("select sku, quantity from order_line where order_id = ?")
                .param(id)
                .query(Cart.Line.class)
                .list();
    }

    public List<Order> findLatest() {
        return jdbc.sql("select id, total from orders order by id desc limit 20")
                .query(Order.class)
                .list();
    }
}
