package io.tracekit.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadableSpan;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailSamplerTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final List<ReadableSpan> sent = new ArrayList<>();
    private TailSampler tail;
    private Tracing tracing;
    private long nanos;

    @ParameterizedTest(name = "rate {0}, caller {1}, {2}, {3} ms, keep errors {4}, drop under {5} ms: kept {6}")
    @CsvSource({
        "0, none, ok, 10, true, 0, false",
        "0, none, failed, 10, true, 0, true",
        "0, none, failed, 10, false, 0, false",
        "0, none, ok, 501, true, 0, true",
        "0, none, critical, 10, true, 0, true",
        "1, unsampled, ok, 10, true, 0, false",
        "1, unsampled, failed, 10, true, 0, true",
        "1, none, ok, 10, true, 0, true",
        "1, none, ok, 10, true, 50, false",
        "1, none, ok, 50, true, 50, true",
        "1, none, failed, 10, false, 50, true",
        "1, sampled, ok, 10, true, 50, true",
        "1, none, propagated, 10, true, 50, true",
        "0, none, propagated, 10, true, 50, false"
    })
    void sendsARequestWholeOrNotAtAll(
            double rate, String caller, String event, int millis, boolean keepErrors, int dropMillis, boolean kept) {
        start(rate, keepErrors, dropMillis);
        Span root = root(caller);
        child(root, "early").end();
        Span late = child(root, "late");
        switch (event) {
            case "failed" -> root.setStatus(StatusCode.ERROR);
            case "critical" -> LocalTrace.keep(late);
            case "propagated" -> tracing.propagator().inject(Context.root().with(late), new HashMap<>(), Map::put);
            default -> {}
        }
        root.end(START.plusMillis(millis));
        late.end();

        assertThat(sent)
                .extracting(ReadableSpan::getName)
                .isEqualTo(kept ? List.of("early", "root", "late") : List.of());
        assertThat(tail.report()).containsEntry("held", 0);
    }

    @Test
    void holdsABoundedNumberOfSpansAndSaysWhatItCouldNot() {
        start(0, true, 0);
        for (int request = 0; request < TailSampler.MAX_HELD_SPANS / 500; request++) {
            Span open = root("none");
            for (int i = 0; i < 500; i++) {
                child(open, "step").end();
            }
        }
        Span root = root("none");
        child(root, "no room").end();
        root.setStatus(StatusCode.ERROR);

        assertThat(end(root).get(AttributeKey.longKey("tracekit.dropped_spans")))
                .isOne();
        assertThat(tail.report())
                .containsEntry("held", TailSampler.MAX_HELD_SPANS)
                .containsEntry("notHeld", 1L);
    }

    @Test
    void holdsABoundedAmountOfTextAndHasRoomAgainAfterTheVerdict() {
        start(0, true, 0);
        String text = "x".repeat(TailSampler.MAX_HELD_CHARS / 500 - "query".length());
        for (long request = 1; request <= 2; request++) {
            Span root = root("none");
            for (int i = 0; i < 501; i++) {
                query(root, text);
            }

            assertThat(tail.report()).containsEntry("held", 500).containsEntry("notHeld", request);
            root.end(START);
        }
    }

    @Test
    void aRootThatNeverEndsLetsItsSpansGo() {
        start(0, true, 0);
        child(root("none"), "step").end();

        nanos += TailSampler.MAX_WAIT.toNanos() - 1;
        for (int flush = 0; flush < 1000; flush++) {
            tail.collect(null);
        }
        assertThat(sent).isEmpty();
        nanos++;
        tail.collect(null);

        assertThat(sent).hasSize(1);
        assertThat(tail.report()).containsEntry("held", 0);
    }

    @ParameterizedTest
    @CsvSource({"9, ", "10, 10"})
    void marksAQueryThatRepeatsTenTimes(int times, Long marked) {
        start(1, true, 0);
        Span root = root("none");
        query(root, "select * from orders");
        for (int i = 0; i < times; i++) {
            query(root, "select * from line where id = ?");
        }

        Attributes attributes = end(root);

        assertThat(attributes.get(AttributeKey.longKey("tracekit.repeated_query.count")))
                .isEqualTo(marked);
        assertThat(attributes.get(AttributeKey.stringKey("tracekit.repeated_query.text")))
                .isEqualTo(marked == null ? null : "select * from line where id = ?");
    }

    @Test
    void pastTheCapRepeatsAreSummedAndNoSpanLosesItsParent() {
        start(1, true, 0);
        Span root = root("none");
        Span service = child(root, "service");
        for (int i = 0; i < 1500; i++) {
            Span repository = child(service, "repository");
            query(repository, "select 1");
            repository.end();
        }
        service.end();
        child(root, "something new").end();

        Attributes attributes = end(root);

        List<String> ids =
                sent.stream().map(span -> span.getSpanContext().getSpanId()).toList();
        assertThat(sent)
                .hasSize(LocalTrace.MAX_SPANS + 3)
                .extracting(ReadableSpan::getName)
                .contains("service", "something new");
        assertThat(sent.subList(0, sent.size() - 1))
                .allMatch(span -> ids.contains(span.getParentSpanContext().getSpanId()));
        assertThat(attributes.get(AttributeKey.stringArrayKey("tracekit.summed.names")))
                .containsExactly("query", "repository");
        assertThat(attributes.get(AttributeKey.longArrayKey("tracekit.summed.counts")))
                .containsExactly(1000L, 1000L);
        assertThat(attributes.get(AttributeKey.longKey("tracekit.repeated_query.count")))
                .isEqualTo(1500);
    }

    private void start(double rate, boolean keepErrors, int dropMillis) {
        tail = new TailSampler(
                new TailPolicy(keepErrors, Duration.ofMillis(500), Duration.ofMillis(dropMillis)),
                sent::add,
                () -> nanos);
        tracing = new Tracing(new HeadSampler(rate), List.of(tail));
    }

    private Span root(String caller) {
        TraceFlags flags = caller.equals("sampled") ? TraceFlags.getSampled() : TraceFlags.getDefault();
        SpanContext parent = caller.equals("none")
                ? SpanContext.getInvalid()
                : SpanContext.createFromRemoteParent("1".repeat(32), "1".repeat(16), flags, TraceState.getDefault());
        return tracing.tracer()
                .spanBuilder("root")
                .setParent(Context.root().with(Span.wrap(parent)))
                .setStartTimestamp(START)
                .startSpan();
    }

    private Span child(Span parent, String name) {
        return tracing.tracer()
                .spanBuilder(name)
                .setParent(Context.root().with(parent))
                .startSpan();
    }

    private void query(Span parent, String text) {
        tracing.tracer()
                .spanBuilder("query")
                .setParent(Context.root().with(parent))
                .setSpanKind(SpanKind.CLIENT)
                .setAttribute("db.query.text", text)
                .startSpan()
                .end();
    }

    private Attributes end(Span root) {
        LocalTrace.of(root).annotate(root);
        root.end(START);
        return sent.get(sent.size() - 1).toSpanData().getAttributes();
    }
}
