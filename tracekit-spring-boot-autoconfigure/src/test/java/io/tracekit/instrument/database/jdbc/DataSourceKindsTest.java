package io.tracekit.instrument.database.jdbc;

import static io.tracekit.instrument.database.Traces.HIDDEN;
import static io.tracekit.instrument.database.Traces.child;
import static io.tracekit.instrument.database.Traces.children;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import io.tracekit.trace.Suppression;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

class DataSourceKindsTest {

    static final String[] NO_JPA = {
        "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration",
        "spring.data.jpa.repositories.enabled=false"
    };

    @RegisterExtension
    static final TracedApplication APP = new TracedApplication(Sources.class)
            .withoutWebServer()
            .with(NO_JPA)
            .with("tracekit.instrument.jdbc-parameters=true", "tracekit.instrument.jdbc-slow-connection=1m");

    @ParameterizedTest
    @ValueSource(strings = {"pool", "jdkProxy", "embedded", "lazy", "single", "aroundFinal"})
    void aQueryMakesOneSpan(String name) {
        children(APP, 2, () -> {
            jdbc(name).execute("select 1");
            jdbc(name).execute("select 2");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"pool", "plain", "hidden"})
    void aRoutedQueryMakesOneSpanWithItsOwnDatabase(String route) {
        APP.bean(Router.class).choose(route);

        ReceivedSpan span = child(APP, () -> jdbc("router").execute("select 1"));

        assertThat(span.attributes()).containsEntry("db.namespace", route.equals("plain") ? "plain" : "pool");
    }

    @Test
    void aFinalClassKeepsItsTypeAndIsNotTraced() {
        children(APP, 0, () -> new JdbcTemplate(APP.bean(JdbcDataSource.class)).execute("select 1"));
    }

    @Test
    @SuppressWarnings("try")
    void anIgnoredRequestMakesNoSpan() {
        children(APP, 0, () -> {
            try (Scope ignored = Suppression.apply(Context.current()).makeCurrent()) {
                jdbc("pool").execute("select 1");
            }
        });
    }

    @Test
    void thePoolCanEvictAWrappedConnection() throws SQLException {
        HikariDataSource pool = APP.bean(HikariDataSource.class);
        Connection connection = pool.getConnection();
        Connection physical = connection.unwrap(Connection.class);

        pool.evictConnection(connection);

        try (Connection next = pool.getConnection()) {
            assertThat(next.unwrap(Connection.class)).isNotSameAs(physical);
        }
    }

    @Test
    void anExhaustedPoolShowsAsAFailedWait() {
        HikariDataSource pool = APP.bean(HikariDataSource.class);

        ReceivedSpan span = child(APP, () -> {
            try (Connection only = pool.getConnection()) {
                assertThat(only.isClosed()).isFalse();
                assertThatThrownBy(pool::getConnection).isInstanceOf(SQLException.class);
            }
        });

        assertThat(span.name()).isEqualTo("wait for connection");
        assertThat(span.failed()).isTrue();
        assertThat(span.attributes()).containsEntry("db.client.connection.pool.name", "pool");
    }

    @Test
    void parametersAreRedacted() {
        ReceivedSpan span = child(
                APP,
                () -> jdbc("pool")
                        .queryForList(
                                "select cast(? as int), cast(? as varchar), cast(? as varbinary)",
                                7,
                                "jo@example.com",
                                new byte[1]));

        assertThat(span.attributes())
                .containsEntry("db.query.parameter.0", "7")
                .containsEntry("db.query.parameter.1", "[REDACTED:email]")
                .containsEntry("db.query.parameter.2", "[byte[]]");
    }

    @Test
    void aStatementWithASensitiveColumnGivesUpNoParameter() {
        ReceivedSpan span =
                child(APP, () -> jdbc("pool").queryForList("select cast(? as varchar) as password_hash", HIDDEN));

        assertThat(span.attributes()).containsEntry("db.query.parameter.0", "[REDACTED:sensitive_name]");
    }

    @Test
    void aSlowWaitHasASpan() {
        try (TracedApplication app = new TracedApplication(SlowSource.class)
                .withoutWebServer()
                .with(NO_JPA)
                .start()) {
            List<ReceivedSpan> spans =
                    children(app, 2, () -> app.bean(JdbcTemplate.class).execute("select 1"));

            assertThat(spans).extracting(ReceivedSpan::name).containsExactlyInAnyOrder("wait for connection", "SELECT");
        }
    }

    @Test
    void switchedOffItLeavesTheBeanAlone() {
        try (TracedApplication app = new TracedApplication(SlowSource.class)
                .withoutWebServer()
                .with(NO_JPA)
                .with("tracekit.instrument.jdbc=false")
                .start()) {
            assertThat(AopUtils.isAopProxy(app.bean(DataSource.class))).isFalse();
        }
    }

    private static JdbcTemplate jdbc(String name) {
        return new JdbcTemplate(APP.context().getBean(name, DataSource.class));
    }

    private static JdbcDataSource h2(String name) {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:mem:" + name);
        return source;
    }

    static class SlowSource extends DelegatingDataSource {

        SlowSource() {
            super(h2("slow"));
        }

        @Override
        public Connection getConnection() throws SQLException {
            long end = System.nanoTime() + 25_000_000;
            while (System.nanoTime() < end) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            return super.getConnection();
        }
    }

    static class Router extends AbstractRoutingDataSource {

        private String route = "pool";

        void choose(String route) {
            this.route = route;
        }

        @Override
        protected Object determineCurrentLookupKey() {
            return route;
        }
    }

    static class Sources {

        @Bean
        HikariDataSource pool() {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl("jdbc:h2:mem:pool");
            pool.setMaximumPoolSize(1);
            pool.setConnectionTimeout(2000);
            return pool;
        }

        @Bean
        Router router(HikariDataSource pool) {
            Router router = new Router();
            router.setTargetDataSources(
                    Map.of("pool", pool, "plain", h2("plain"), "hidden", new LazyConnectionDataSourceProxy(pool)));
            return router;
        }

        @Bean
        JdbcDataSource finalClass() {
            return h2("final");
        }

        @Bean
        DataSource aroundFinal() {
            return new DelegatingDataSource(h2("final"));
        }

        @Bean
        DataSource jdkProxy() {
            DataSource target = h2("proxied");
            return (DataSource) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {DataSource.class},
                    (proxy, method, arguments) -> method.invoke(target, arguments));
        }

        @Bean
        DataSource embedded() {
            return new EmbeddedDatabaseBuilder()
                    .setType(EmbeddedDatabaseType.H2)
                    .generateUniqueName(true)
                    .build();
        }

        @Bean
        DataSource lazy(HikariDataSource pool) {
            return new LazyConnectionDataSourceProxy(pool);
        }

        @Bean
        DataSource single() {
            return new SingleConnectionDataSource("jdbc:h2:mem:single", false);
        }
    }
}
