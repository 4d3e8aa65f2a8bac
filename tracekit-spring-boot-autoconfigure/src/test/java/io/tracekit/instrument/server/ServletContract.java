package io.tracekit.instrument.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every servlet container must do. */
abstract class ServletContract extends ServerContract {

    static TracedApplication on(Class<?> serverFactory) {
        return new TracedApplication(
                        serverFactory, ContractController.class, ServletRoutes.class, ServletRoutes.Setup.class)
                .withSecurity();
    }

    @ParameterizedTest
    @CsvSource({
        "/async/deferred, 202",
        "/async/callable, 202",
        "/async/events, 200",
        "/async/timeout, 503",
        "/async/fail, 500",
        "/plain/once, 202",
        "/plain/twice, 202",
        "/plain/timeout, 500"
    })
    void anAsyncRequestHasOneSpanWithItsFinalStatus(String path, int status) {
        assertThat(app().get(path).statusCode()).isEqualTo(status);

        ReceivedSpan span = app().takeSpan();
        assertThat(span.name()).isEqualTo(path.startsWith("/plain") ? "GET /plain/*" : "GET " + path);
        assertThat(span.attributes()).containsEntry("http.response.status_code", (long) status);
        assertThat(span.failed()).isEqualTo(status >= 500);
    }

    @Test
    void anAsyncSpanStaysOpenUntilTheResponseEnds() throws Exception {
        ServletRoutes routes = app().bean(ServletRoutes.class);
        try (Socket client = request("/async/held")) {
            var emitter = routes.held.take();
            assertThat(client.getInputStream().read()).isPositive();
            assertThat(app().takeSpans()).isEmpty();

            emitter.complete();

            assertThat(app().takeSpan().name()).isEqualTo("GET /async/held");
        }
    }

    @Test
    void anAsyncFailureIsRecorded() {
        app().get("/async/fail");

        assertThat(app().takeSpan().exceptions())
                .singleElement()
                .satisfies(event -> assertThat(event).containsEntry("exception.message", "late failure"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/forward", "/include"})
    void aNestedDispatchSeesTheTraceAndAddsNoSpan(String path) {
        String seen = app().get(path).body();

        ReceivedSpan span = app().takeSpan();
        assertThat(span.name()).isEqualTo("GET " + path);
        assertThat(seen).startsWith(span.spanId());
    }

    @ParameterizedTest
    @CsvSource({"/fail, GET /fail", "/admin, GET"})
    void theErrorPageSeesTheTraceAndDecidesTheStatus(String path, String name) {
        HttpResponse<String> response = app().get(path, "X-Error-Status", "418");

        ReceivedSpan span = app().takeSpan();
        assertThat(response.statusCode()).isEqualTo(418);
        assertThat(response.body()).isEqualTo(span.spanId());
        assertThat(span.name()).isEqualTo(name);
        assertThat(span.attributes()).containsEntry("http.response.status_code", 418L);
    }

    /** Jetty lets such a page set the status. Tomcat keeps the first. */
    @Test
    void waitsForAnAsynchronousErrorPage() {
        int status = app().get("/admin", "X-Error-Status", "418", "X-Answer", "later")
                .statusCode();

        assertThat(app().takeSpan().attributes()).containsEntry("http.response.status_code", (long) status);
    }

    @Test
    void holdsTheStatusThatSecuritySet() {
        assertThat(app().get("/admin").statusCode()).isEqualTo(403);

        ReceivedSpan span = app().takeSpan();
        assertThat(span.name()).isEqualTo("GET");
        assertThat(span.attributes()).containsEntry("http.response.status_code", 403L);
    }

    @Test
    void leavesAFormBodyUnread() {
        String raw = app().send(app().request("/plain/body")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(BodyPublishers.ofString("b=2&a=%31")))
                .body();

        assertThat(raw).isEqualTo("b=2&a=%31");
        app().takeSpan();
    }

    @Test
    void aClientThatHangsUpIsNoError() throws IOException {
        try (Socket client = request("/download")) {
            assertThat(client.getInputStream().read()).isPositive();
            client.setSoLinger(true, 0);
        }

        ReceivedSpan span = app().takeSpan();
        assertThat(span.failed()).isFalse();
        assertThat(span.exceptions()).isEmpty();
    }

    @Test
    void aHangUpIsNoErrorOfTheTracedCodeThatWasWriting() throws IOException {
        try (Socket client = request("/traced-download")) {
            assertThat(client.getInputStream().read()).isPositive();
            client.setSoLinger(true, 0);
        }

        assertThat(app().takeSpans(2)).allMatch(span -> span.exceptions().isEmpty());
    }

    @Test
    void aClientThatHangsUpInItsUploadIsNoError() throws Exception {
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), app().port())) {
            client.getOutputStream()
                    .write("POST /plain/body HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nhalf"
                            .getBytes(StandardCharsets.US_ASCII));
            client.shutdownOutput();

            assertThat(app().takeSpan().exceptions()).isEmpty();
        }
    }

    @Test
    void headersAreReadableOnlyWhileTheRequestIsSafeToTouch() {
        assertThat(app().get("/headers", "X-Tenant", "acme").body()).isEqualTo("acme");
        app().takeSpan();

        assertThat(app().bean(ServletRoutes.class).lastRequest.headers()).isEmpty();
    }

    private Socket request(String path) throws IOException {
        Socket client = new Socket(InetAddress.getLoopbackAddress(), app().port());
        client.getOutputStream()
                .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
        return client;
    }
}
