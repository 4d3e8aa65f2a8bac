package io.tracekit.instrument.database.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.micrometer.core.instrument.MeterRegistry;
import io.tracekit.instrument.database.Traces;
import io.tracekit.testing.TracedApplication;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.actuate.health.CompositeHealth;
import org.springframework.boot.actuate.health.HealthEndpoint;
import org.springframework.boot.actuate.health.Status;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

/** Boot finds pools by looking through a data source, which it must still do when that is a proxy. */
class RoutedPoolsTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Sources.class)
            .withoutWebServer()
            .withDatabase()
            .with(DataSourceKindsTest.NO_JPA)
            .with("tracekit.instrument.jdbc-slow-connection=1m");

    @Test
    void aPoolsMetersFollowAConnectionTakenThroughTheRouter() {
        Traces.child(app, () -> {
            try (Connection connection = app.bean(DataSource.class).getConnection()) {
                connection.createStatement().execute("select 1");
                assertThat(gauge("jdbc.connections.active", "name", "writer")).isOne();
                assertThat(gauge("jdbc.connections.active", "name", "reader")).isZero();
            }
        });

        assertThat(gauge("jdbc.connections.active", "name", "writer")).isZero();
        assertThat(gauge("jdbc.connections.max", "name", "writer")).isEqualTo(3);
        assertThat(gauge("jdbc.connections.max", "name", "reader")).isEqualTo(2);
        assertThat(gauge("hikaricp.connections.max", "pool", "writer")).isEqualTo(3);
    }

    @Test
    void healthChecksEachRoute() {
        CompositeHealth router =
                (CompositeHealth) app.bean(HealthEndpoint.class).healthForPath("db", "router");

        assertThat(router.getComponents()).containsOnlyKeys("write", "read", "gone");
        assertThat(router.getComponents().get("write").getStatus()).isEqualTo(Status.UP);
        assertThat(router.getComponents().get("read").getStatus()).isEqualTo(Status.UP);
        assertThat(router.getComponents().get("gone").getStatus()).isEqualTo(Status.DOWN);
    }

    private static double gauge(String name, String... tags) {
        return app.bean(MeterRegistry.class).get(name).tags(tags).gauge().value();
    }

    static class Sources {

        @Bean
        HikariDataSource writer() {
            return pool("writer", 3);
        }

        @Bean
        HikariDataSource reader() {
            return pool("reader", 2);
        }

        @Bean
        @Primary
        DataSource router(HikariDataSource writer, HikariDataSource reader) throws SQLException {
            // As a migration would. Boot has no gauge of active connections for a pool that starts later.
            writer.getConnection().close();
            reader.getConnection().close();
            JdbcDataSource gone = new JdbcDataSource();
            gone.setURL("jdbc:h2:mem:gone;IFEXISTS=TRUE");
            DataSourceKindsTest.Router router = new DataSourceKindsTest.Router();
            router.setTargetDataSources(Map.of("write", writer, "read", reader, "gone", gone));
            router.choose("write");
            return router;
        }

        private static HikariDataSource pool(String name, int size) {
            HikariDataSource pool = new HikariDataSource();
            pool.setPoolName(name);
            pool.setJdbcUrl("jdbc:h2:mem:" + name);
            pool.setMaximumPoolSize(size);
            return pool;
        }
    }
}
