package io.tracekit.instrument.server;

import io.tracekit.testing.TracedApplication;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.web.embedded.jetty.JettyServletWebServerFactory;

class JettyTracingTest extends ServletContract {

    @RegisterExtension
    static final TracedApplication app = on(JettyServletWebServerFactory.class);

    @Override
    TracedApplication app() {
        return app;
    }
}
