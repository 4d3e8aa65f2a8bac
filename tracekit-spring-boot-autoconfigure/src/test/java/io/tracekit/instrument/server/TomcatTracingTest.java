package io.tracekit.instrument.server;

import io.tracekit.testing.TracedApplication;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;

class TomcatTracingTest extends ServletContract {

    @RegisterExtension
    static final TracedApplication app = on(TomcatServletWebServerFactory.class);

    @Override
    TracedApplication app() {
        return app;
    }
}
