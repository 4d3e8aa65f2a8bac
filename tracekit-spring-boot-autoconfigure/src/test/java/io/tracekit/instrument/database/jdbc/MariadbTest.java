package io.tracekit.instrument.database.jdbc;

import static io.tracekit.instrument.database.Traces.child;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.testing.RealServers;
import io.tracekit.testing.ReceivedSpan;
import org.junit.jupiter.api.Test;

class MariadbTest extends JdbcContract {

    @Override
    String[] settings() {
        return new String[] {
            "spring.datasource.url=jdbc:mariadb://127.0.0.1:" + RealServers.MARIADB.port() + "/tracekit?user="
                    + RealServers.USER + "&password=" + RealServers.PASSWORD
        };
    }

    @Override
    String system() {
        return "mariadb";
    }

    @Override
    String namespace() {
        return "tracekit";
    }

    @Test
    void masksItsOwnKindsOfString() {
        ReceivedSpan span = child(app, () -> jdbc.execute("select \"hidden-value\" as `a` # hidden-value"));

        assertThat(span.attributes()).containsEntry("db.query.text", "select ? as `a`");
        assertThat(span.toString()).doesNotContain(RealServers.PASSWORD);
    }
}
