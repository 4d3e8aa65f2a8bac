package io.tracekit.instrument.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.api.baggage.Baggage;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Scope;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every HTTP client does. */
@Timeout(60)
abstract class ClientContract<C> {

    final TracedApplication app = HttpClientsTest.app;
    final Downstream downstream = HttpClientsTest.downstream;

    /** A bean that was made with {@code new} or {@code create()}. */
    abstract C bean();

    abstract C fromBootsBuilder();

    abstract C fromOwnBuilderBean();

    abstract C byHand(ObservationRegistry registry);

    abstract C fromBootsBuilderWith(ObservationRegistry registry);

    abstract String get(C client, String template, Object... variables);

    /** Reads the first byte of an answer, and only then lets the server finish it. */
    abstract int firstByte(C client, String url, Runnable finish);

    @Test
    void aRequestMakesAClientSpanAndCarriesItsContext() {
        try (Scope ignored = Baggage.builder().put("tier", "gold").build().makeCurrent()) {
            app.sdk().trace("caller", () -> get(bean(), downstream.url("/orders/{id}?page=2"), 7));
        }

        List<ReceivedSpan> spans = app.takeSpans(2);
        ReceivedSpan span = spans.get(0);
        assertThat(span.name()).isEqualTo("GET /orders/{id}");
        assertThat(span.kind()).isEqualTo("CLIENT");
        assertThat(span.parentId()).isEqualTo(spans.get(1).spanId());
        assertThat(span.failed()).isFalse();
        assertThat(span.attributes())
                .containsEntry("http.request.method", "GET")
                .containsEntry("url.full", downstream.url("/orders/7?page=2"))
                .containsEntry("server.address", "127.0.0.1")
                .containsEntry("server.port", (long) downstream.port())
                .containsEntry("peer.service", "orders")
                .containsEntry("http.response.status_code", 200L);
        assertSentOnce(span);
        assertThat(downstream.header("baggage")).containsExactly("tier=gold");
    }

    @Test
    void everyWayToGetAClientMakesOneSpan() {
        for (C client : List.of(
                fromBootsBuilder(),
                fromOwnBuilderBean(),
                fromBootsBuilderWith(app.bean(ObservationRegistry.class)),
                app.sdk().instrument(byHand(ObservationRegistry.NOOP)),
                app.sdk().instrument(app.sdk().instrument(fromBootsBuilder())))) {
            get(client, downstream.url("/orders/7"));

            ReceivedSpan span = app.takeSpan();
            assertThat(span.name()).isEqualTo("GET");
            assertSentOnce(span);
        }
    }

    @Test
    void aHostThatIsNoTargetGetsNoHeaders() {
        try (Scope ignored = Baggage.builder().put("tier", "gold").build().makeCurrent()) {
            get(bean(), "http://localhost:" + downstream.port());
        }

        assertThat(app.takeSpan().attributes()).containsEntry("peer.service", "localhost");
        assertThat(downstream.header("traceparent")).isEmpty();
        assertThat(downstream.header("baggage")).isEmpty();
    }

    @Test
    void anUnsampledTraceIsPassedOnWithoutASpan() {
        SpanContext parent = SpanContext.createFromRemoteParent(
                "a".repeat(32), "b".repeat(16), TraceFlags.getDefault(), TraceState.getDefault());
        try (Scope ignored = Span.wrap(parent).makeCurrent()) {
            get(bean(), downstream.url("/"));
        }

        assertThat(downstream.header("traceparent").get(0)).matches("00-a{32}-\\w{16}-00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"404", "500"})
    void anErrorStatusFailsTheSpanWithoutAnException(String status) {
        assertThatException()
                .isThrownBy(() -> get(bean(), downstream.url("/status/" + status)))
                .withMessageContaining(status);

        ReceivedSpan span = app.takeSpan();
        assertThat(span.failed()).isTrue();
        assertThat(span.attributes()).containsEntry("error.type", status);
        assertThat(span.exceptions()).isEmpty();
    }

    @Test
    void aBrokenConnectionIsRecordedWithoutTheUrlsSecrets() {
        String url = "http://me:hunter2@127.0.0.1:" + downstream.port()
                + "/hang-up?X-Amz-Signature=hunter3&sig=hunter4&access_token=hunter5&id={id}";

        assertThatException().isThrownBy(() -> get(bean(), url, 7));

        ReceivedSpan span = app.takeSpan();
        assertThat(span.failed()).isTrue();
        assertThat(span.exceptions()).hasSize(1);
        assertThat(span.attributes()).doesNotContainKey("http.response.status_code");
        assertThat((String) span.attributes().get("url.full")).contains("id=7");
        assertThat(span.proto().toString()).doesNotContain("hunter");
    }

    @Test
    void aResponseStaysStreamed() {
        assertThat(firstByte(bean(), downstream.url("/stream"), downstream.release::release))
                .isEqualTo('0');

        assertThat(app.takeSpan().failed()).isFalse();
    }

    @Test
    void metersAreNeitherAddedNorRemoved() {
        MeterRegistry meters = app.bean(MeterRegistry.class);
        meters.clear();

        get(bean(), downstream.url("/unmetered/{id}"), 1);
        get(fromBootsBuilder(), downstream.url("/metered/{id}"), 1);

        app.takeSpans(2);
        Timer timer = meters.get("http.client.requests").timer();
        assertThat(meters.get("http.client.requests").timers()).hasSize(1);
        assertThat(timer.count()).isEqualTo(1);
        assertThat(timer.getId().getTag("uri")).isEqualTo("/metered/{id}");
        assertThat(timer.getId().getTag("status")).isEqualTo("200");
    }

    @Test
    void aPredicateThatDropsTheObservationKeepsTheSpan() {
        HttpClientsTest.observing = false;
        try {
            get(fromBootsBuilder(), downstream.url("/unobserved/{id}"), 1);
        } finally {
            HttpClientsTest.observing = true;
        }

        assertSentOnce(app.takeSpan());
        assertThat(app.bean(MeterRegistry.class)
                        .find("http.client.requests")
                        .tag("uri", "/unobserved/{id}")
                        .timers())
                .isEmpty();
    }

    @Test
    void aClientsOwnRegistrySeesWhatItSawBefore() {
        List<String> before = new CopyOnWriteArrayList<>();
        List<String> after = new CopyOnWriteArrayList<>();

        assertThatException().isThrownBy(() -> get(byHand(recording(before)), downstream.url("/hang-up")));
        assertThatException()
                .isThrownBy(() -> get(app.sdk().instrument(byHand(recording(after))), downstream.url("/hang-up")));

        app.takeSpan();
        assertThat(after).isNotEmpty().isEqualTo(before);
    }

    private void assertSentOnce(ReceivedSpan span) {
        assertThat(downstream.header("traceparent"))
                .containsExactly("00-" + span.traceId() + "-" + span.spanId() + "-01");
    }

    private static ObservationRegistry recording(List<String> steps) {
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(new ObservationHandler<>() {
            @Override
            public boolean supportsContext(Observation.Context context) {
                return true;
            }

            @Override
            public void onStart(Observation.Context context) {
                steps.add("start " + context.getName() + " in " + context.getParentObservation());
            }

            @Override
            public void onScopeOpened(Observation.Context context) {
                steps.add(
                        "scope " + registry.getCurrentObservation().getContext().getName());
            }

            @Override
            public void onError(Observation.Context context) {
                steps.add("error " + context.getError().getClass());
            }

            @Override
            public void onStop(Observation.Context context) {
                steps.add("stop " + context.getContextualName() + context.getAllKeyValues());
            }
        });
        return registry;
    }
}
