package com.example.overhead;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class MeasuredApplication {

    private static final Map<String, String> HELLO = Map.of("hello", "world");
    private static final long WORK_NANOS = 1_000_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final JdbcTemplate jdbc;

    MeasuredApplication(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
        jdbc.execute("create table orders (id int primary key, customer varchar(20), total int, state varchar(20))");
        jdbc.execute("insert into orders select x, 'customer ' || x, x * 10, 'paid' from system_range(1, 100)");
    }

    public static void main(String[] args) {
        SpringApplication.run(MeasuredApplication.class, args);
    }

    @GetMapping("/hello")
    Map<String, String> hello() {
        return HELLO;
    }

    @GetMapping("/orders/{id}")
    Order order(@PathVariable int id) {
        return new Order(
                column("select customer from orders where id = ?", String.class, id),
                column("select total from orders where id = ?", Integer.class, id),
                column("select state from orders where id = ?", String.class, id));
    }

    /** The three queries, and a millisecond of CPU. */
    @GetMapping("/work/{id}")
    Order work(@PathVariable int id) {
        long end = THREADS.getCurrentThreadCpuTime() + WORK_NANOS;
        while (THREADS.getCurrentThreadCpuTime() < end) {
            Thread.onSpinWait();
        }
        return order(id);
    }

    /** Bytes allocated so far by all live threads, exporters included. */
    @GetMapping("/allocated")
    long allocated() {
        return Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
                .sum();
    }

    private <T> T column(String sql, Class<T> type, int id) {
        return Objects.requireNonNull(jdbc.queryForObject(sql, type, id));
    }

    record Order(String customer, int total, String state) {}
}
