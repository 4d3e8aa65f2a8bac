package org.apache.example;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.Traced;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.stereotype.Service;

/** The package is the point: PetClinic's begins with {@code org.springframework}, and many begin like this one. */
class FrameworkPrefixTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Job.class, Ledger.class).withoutWebServer();

    @Test
    void anApplicationUnderAFrameworksPrefixIsTraced() {
        app.bean(Job.class).run(app.bean(Ledger.class));

        assertThat(app.takeSpans(2)).extracting(ReceivedSpan::name).containsExactly("Ledger.post", "Job.run");
    }

    @AutoConfigurationPackage
    static class Job {
        @Traced
        public void run(Ledger ledger) {
            ledger.post();
        }
    }

    @Service
    static class Ledger {
        public void post() {}
    }
}
