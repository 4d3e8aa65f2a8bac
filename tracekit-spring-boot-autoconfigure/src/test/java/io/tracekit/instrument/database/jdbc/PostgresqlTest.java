package io.tracekit.instrument.database.jdbc;

import static io.tracekit.instrument.database.Traces.child;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.testing.RealServers;
import io.tracekit.testing.ReceivedSpan;
import java.io.StringReader;
import java.sql.Connection;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;

class PostgresqlTest extends JdbcContract {

    @Override
    String[] settings() {
        return new String[] {
            "spring.datasource.url=jdbc:postgresql://127.0.0.1:" + RealServers.POSTGRESQL.port() + "/postgres",
            "spring.datasource.username=" + RealServers.USER,
            "spring.datasource.password=" + RealServers.PASSWORD
        };
    }

    @Override
    String system() {
        return "postgresql";
    }

    @Override
    String namespace() {
        return "postgres";
    }

    @Test
    void unwrapReachesTheCopyManager() throws Exception {
        try (Connection connection = pool.getConnection()) {
            long rows = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy " + table + " from stdin", new StringReader("1\ta\t1\n"));

            assertThat(rows).isEqualTo(1);
        }
    }

    @Test
    void masksItsOwnKindsOfString() {
        ReceivedSpan span =
                child(app, () -> jdbc.execute("select $a$hidden-value$a$, E'\\' hidden-value' as \"Name\""));

        assertThat(span.attributes())
                .containsEntry("db.query.text", "select ?, ? as \"Name\"")
                .containsEntry("server.address", "127.0.0.1")
                .containsEntry("server.port", (long) RealServers.POSTGRESQL.port());
    }
}
