package com.example.outside;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Lazy(false)
class QueryController {

    private final JdbcClient jdbc;

    /** Asks for the pool by its class, and starts it, since Boot makes gauges only for a started one. */
    QueryController(HikariDataSource pool) {
        this.jdbc = JdbcClient.create(pool);
        jdbc.sql("select 1").query().singleValue();
    }

    @GetMapping("/query")
    String query() {
        return jdbc.sql("select 'Ada'").query(String.class).single();
    }
}
