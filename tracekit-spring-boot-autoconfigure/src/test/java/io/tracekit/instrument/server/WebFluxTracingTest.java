package io.tracekit.instrument.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebFluxTracingTest extends ServerContract {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(
                    ContractController.class, ReactiveRoutes.class, ReactiveRoutes.Setup.class)
            .with("spring.main.web-application-type=reactive");

    @Override
    TracedApplication app() {
        return app;
    }

    @ParameterizedTest
    @ValueSource(strings = {"publishOn", "fused", "subscribeOn", "defer", "delay", "block", "client"})
    void spanAndScopeFollowReactorsThreads(String how) {
        String seen = app.get("/hop/" + how).body();

        List<ReceivedSpan> spans = app.takeSpans(how.equals("client") ? 3 : 1);
        assertThat(spans)
                .filteredOn(span -> span.spanId().equals(seen))
                .singleElement()
                .satisfies(span -> {
                    assertThat(span.name()).isEqualTo("GET /hop/{how}");
                    assertThat(span.attributes()).containsEntry("hop", how);
                });
        assertThat(spans).map(ReceivedSpan::traceId).containsOnly(spans.get(0).traceId());
    }

    @Test
    void requestsThatShareThreadsKeepTheirOwnScopes() throws InterruptedException {
        ReactiveRoutes routes = app.bean(ReactiveRoutes.class);
        IntStream.range(0, 8).forEach(user -> new Thread(() -> app.get("/together/u" + user)).start());
        assertThat(routes.arrived.tryAcquire(8, 30, TimeUnit.SECONDS)).isTrue();

        routes.gate.tryEmitEmpty();

        assertThat(app.takeSpans(8)).allSatisfy(span -> {
            Object user = span.attributes().get("user.id");
            assertThat(span.attributes()).containsEntry("url.path", "/together/" + user);
            assertThat(span.exceptions())
                    .map(error -> error.get("exception.message"))
                    .containsExactly(user);
            assertThat(span.events("breadcrumb"))
                    .filteredOn(crumb -> "gate".equals(crumb.get("breadcrumb.category")))
                    .map(crumb -> crumb.get("breadcrumb.message"))
                    .containsExactly(user);
        });
    }

    @Test
    void aClientThatLeavesBeforeTheAnswerIsNoErrorAndGotNoStatus() throws Exception {
        try (Socket ignored = open("/never")) {
            assertThat(app.bean(ReactiveRoutes.class).arrived.tryAcquire(30, TimeUnit.SECONDS))
                    .isTrue();
        }

        ReceivedSpan span = app.takeSpan();
        assertThat(span.name()).isEqualTo("GET /never");
        assertThat(span.failed()).isFalse();
        assertThat(span.attributes()).doesNotContainKey("http.response.status_code");
    }

    @Test
    void aClientThatLeavesAStreamIsNoError() throws IOException {
        try (Socket socket = open("/stream/false")) {
            assertThat(socket.getInputStream().read()).isEqualTo('H');
        }

        ReceivedSpan span = app.takeSpan();
        assertThat(span.failed()).isFalse();
        assertThat(span.attributes()).containsEntry("http.response.status_code", 200L);
    }

    @Test
    void aStreamThatBreaksIsOneErrorWithTheStatusAlreadySent() {
        assertThatThrownBy(() -> app.get("/stream/true")).isInstanceOf(UncheckedIOException.class);

        ReceivedSpan span = app.takeSpan();
        assertThat(span.attributes()).containsEntry("http.response.status_code", 200L);
        assertThat(span.exceptions()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 503})
    void theErrorHandlerDecidesTheStatus(int status) {
        assertThat(app.get("/status/" + status).statusCode()).isEqualTo(status);

        ReceivedSpan span = app.takeSpan();
        assertThat(span.attributes()).containsEntry("http.response.status_code", (long) status);
        assertThat(span.exceptions()).hasSize(status >= 500 ? 1 : 0);
    }

    @Test
    void aRouterFunctionNamesItsSpan() {
        app.get("/functional/7");

        assertThat(app.takeSpan().name()).isEqualTo("GET /functional/{id}");
    }

    private static Socket open(String path) throws IOException {
        Socket socket = new Socket("127.0.0.1", app.port());
        socket.getOutputStream().write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(US_ASCII));
        return socket;
    }
}
