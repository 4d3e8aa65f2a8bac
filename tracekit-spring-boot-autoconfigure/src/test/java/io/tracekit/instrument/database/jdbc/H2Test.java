package io.tracekit.instrument.database.jdbc;

import static io.tracekit.instrument.database.Traces.child;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.testing.ReceivedSpan;
import org.junit.jupiter.api.Test;

class H2Test extends JdbcContract {

    @Override
    String[] settings() {
        return new String[] {"spring.datasource.url=jdbc:h2:mem:contract"};
    }

    @Override
    String system() {
        return "h2database";
    }

    @Override
    String namespace() {
        return "contract";
    }

    @Test
    void masksANewUsersPassword() {
        ReceivedSpan span = child(app, () -> jdbc.execute("create user ada password 'hidden-value'"));

        assertThat(span.attributes()).containsEntry("db.query.text", "create user ada password ?");
    }
}
