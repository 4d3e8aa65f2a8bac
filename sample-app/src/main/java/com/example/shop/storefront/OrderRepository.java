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

    public Order save(String email, BigDecimal total) {
        KeyHolder key = new GeneratedKeyHolder();
        jdbc.sql("insert into orders (email, total) values (?, ?)")
                .params(email, total)
                .update(key);
        return new Order(Objects.requireNonNull(key.getKey()).longValue(), total);
    }

    public List<Order> findLatest() {
        return jdbc.sql("select id, total from orders order by id desc limit 20")
                .query(Order.class)
                .list();
    }
}
