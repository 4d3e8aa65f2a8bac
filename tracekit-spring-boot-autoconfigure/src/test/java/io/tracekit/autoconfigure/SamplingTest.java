package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.tracekit.Traced;
import io.tracekit.TracekitSdk;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import io.tracekit.trace.SamplingRules;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class SamplingTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Routes.class, Payments.class)
            .with("tracekit.sample-rate=0")
            .with("tracekit.sampling.routes[0].path=/do/vip", "tracekit.sampling.routes[0].critical=true")
            .with("tracekit.sampling.routes[1].path=/do/v*", "tracekit.sampling.routes[1].rate=1")
            .with("management.endpoints.web.exposure.include=tracekit");

    @ParameterizedTest
    @ValueSource(strings = {"vip", "very-common", "mark", "annotated", "fail"})
    void anInterestingRequestIsSentWhole(String what) {
        app.get("/do/nothing");
        app.get("/do/" + what);

        List<ReceivedSpan> spans = app.takeSpans(what.equals("annotated") ? 3 : 2);
        ReceivedSpan root = spans.get(spans.size() - 1);
        assertThat(spans).extracting(ReceivedSpan::name).contains("step", "GET /do/{what}");
        assertThat(spans).extracting(ReceivedSpan::traceId).containsOnly(root.traceId());
        assertThat(spans)
                .filteredOn(span -> span.kind().equals("SERVER"))
                .singleElement()
                .satisfies(span -> assertThat(span.exceptions()).hasSize(what.equals("fail") ? 1 : 0));
    }

    @Test
    void aCapturedErrorKeepsItsSuccessfulRequest() {
        app.get("/do/capture");

        assertThat(app.takeSpans(3))
                .extracting(ReceivedSpan::name)
                .containsExactlyInAnyOrder("step", "error message", "GET /do/{what}");
    }

    @Test
    void theTwoThresholdsTakeEffectAsConfigured() {
        try (TracedApplication timed = new TracedApplication()
                .withoutWebServer()
                .with("tracekit.sampling.keep-slower-than=4s", "tracekit.sampling.drop-faster-than=2s")
                .start()) {
            Instant start = Instant.now();
            for (int rate : List.of(1, 0)) {
                timed.bean(SamplingRules.class).setRate(rate);
                for (int seconds : List.of(1, 3, 5)) {
                    timed.sdk()
                            .getTracer("test")
                            .spanBuilder(seconds + " s at " + rate)
                            .setStartTimestamp(start)
                            .startSpan()
                            .end(start.plusSeconds(seconds));
                }
            }

            assertThat(timed.takeSpans(3))
                    .extracting(ReceivedSpan::name)
                    .containsExactly("3 s at 1", "5 s at 1", "5 s at 0");
        }
    }

    @Test
    void metricsCountEveryRequest() {
        for (int i = 0; i < 5; i++) {
            app.get("/counted");
        }

        await().until(() -> app.bean(MeterRegistry.class)
                        .get("http.server.requests")
                        .tag("uri", "/counted")
                        .timer()
                        .count()
                == 5);
        assertThat(app.takeSpans()).isEmpty();
    }

    @Test
    void theActuatorChangesRatesWhileItRuns() {
        assertThat(change("1").body()).contains("\"rate\":1.0");
        assertThat(change("/do/quiet=0").statusCode()).isEqualTo(200);
        app.get("/do/quiet");
        app.get("/counted-too");
        assertThat(app.takeSpan().attributes()).containsEntry("url.path", "/counted-too");

        assertThat(List.of("5", "NaN", "", "=1", "^a(=1"))
                .allMatch(value -> change(value).statusCode() == 400);
        assertThat(change("0").statusCode()).isEqualTo(200);
    }

    private static HttpResponse<String> change(String value) {
        return app.send(app.request("/actuator/tracekit/sample-rate")
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString("{\"value\":\"" + value + "\"}")));
    }

    static class Payments {

        @Traced(critical = true)
        public void pay() {}
    }

    @RestController
    record Routes(TracekitSdk tracekit, Payments payments) {

        @GetMapping("/counted")
        void counted() {}

        @GetMapping("/do/{what}")
        void act(@PathVariable String what) {
            tracekit.trace("step", () -> {});
            switch (what) {
                case "mark" -> tracekit.markCritical();
                case "annotated" -> payments.pay();
                case "capture" -> tracekit.captureMessage("odd");
                case "fail" -> throw new IllegalStateException("failed");
                default -> {}
            }
        }
    }
}
