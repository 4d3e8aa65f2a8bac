package io.tracekit.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Tracer;
import io.tracekit.otlp.Signal;
import io.tracekit.redaction.Redactor;
import io.tracekit.testing.TestClock;
import io.tracekit.trace.HeadSampler;
import io.tracekit.trace.Tracing;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The export pipeline without Spring, with retries a millisecond apart. */
final class ExportRig implements AutoCloseable {

    static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(1), Duration.ofMillis(20));

    final TestClock clock = new TestClock();
    final HttpTransport transport = new HttpTransport();
    final List<Destination> destinations = new ArrayList<>();
    Dialect.Handshake handshake = backend -> Dialect.otlp(false, false);
    long queueBytes = 8 << 20;
    Duration timeout = PATIENCE;
    Duration shutdownTimeout = PATIENCE;
    String key = "test-key";
    Redactor redactor = Redactor.standard();
    SpoolSettings spool;
    boolean legacyAttributes;
    Exporter exporter;
    Tracer tracer;

    ExportRig withSentry(String text) {
        SentryDsn dsn = SentryDsn.parse(text);
        Backend backend = new Backend("sentry", dsn.base(), dsn.headers(), timeout, transport);
        destinations.add(Destination.sentry(backend, true, patience()));
        return this;
    }

    ExportRig start(URI... urls) {
        for (URI url : urls) {
            Backend backend = new Backend("test", url, Map.of("X-API-Key", key), timeout, transport);
            destinations.add(Destination.otlp(backend, handshake, patience()));
        }
        exporter = new Exporter(destinations, shutdownTimeout);
        Attributes resource = Attributes.builder()
                .put("service.name", "shop")
                .put("deployment.environment.name", "staging")
                .build();
        SpanQueue queue = new SpanQueue(exporter, new Encoding(() -> resource, redactor, legacyAttributes));
        exporter.add(queue);
        tracer = new Tracing(new HeadSampler(1), List.of(queue)).tracer();
        return this;
    }

    private Destination.Patience patience() {
        return new Destination.Patience(queueBytes, BACKOFF, spool, clock);
    }

    /** Records spans of 30 KB each, and waits until the destinations have them. */
    void recordLarge(int spans) {
        long expected = counts().produced() + spans;
        for (int i = 0; i < spans; i++) {
            tracer.spanBuilder("large")
                    .setAttribute("note", "word ".repeat(6000))
                    .startSpan()
                    .end();
        }
        collect(expected);
    }

    void collect(long expectedSpans) {
        exporter.flush(Duration.ZERO);
        eventually(() -> counts().produced() >= expectedSpans);
    }

    static void eventually(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(condition);
    }

    void record(int spans) {
        for (int i = 0; i < spans; i++) {
            tracer.spanBuilder("span " + i).startSpan().end();
        }
    }

    boolean flush() {
        return exporter.flush(PATIENCE);
    }

    Tally.Counts counts() {
        Tally.Counts counts = destinations.get(0).counts(Signal.TRACES);
        assertThat(counts.sent() + counts.queued() + counts.dropped())
                .as("%s adds up", counts)
                .isEqualTo(counts.produced());
        return counts;
    }

    @Override
    public void close() {
        if (exporter != null) {
            exporter.close();
        }
        transport.close();
    }
}
