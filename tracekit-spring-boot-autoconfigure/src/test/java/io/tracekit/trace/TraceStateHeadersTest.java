package io.tracekit.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.testing.TracedApplication;
import java.net.http.HttpRequest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The standard allows an empty {@code tracestate} header, and each kind of server joins headers in its own way. */
class TraceStateHeadersTest {

    private static final String PARENT = "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01";

    @ParameterizedTest
    @ValueSource(strings = {"servlet", "reactive"})
    void anEmptyHeaderDoesNotHideItsNeighbours(String server) {
        try (TracedApplication app = new TracedApplication()
                .with("spring.main.web-application-type=" + server)
                .start()) {
            assertThat(stateAfter(app, "", "a=1")).isEqualTo("a=1");
            assertThat(stateAfter(app, "a=1", "")).isEqualTo("a=1");
            assertThat(stateAfter(app, "a=1", "", "b=2")).isEqualTo("a=1,b=2");
        }
    }

    private static String stateAfter(TracedApplication app, String... headers) {
        HttpRequest.Builder request = app.request("/").header("traceparent", PARENT);
        for (String header : headers) {
            request.header("tracestate", header);
        }
        app.send(request);
        return app.takeSpan().proto().getTraceState();
    }
}
