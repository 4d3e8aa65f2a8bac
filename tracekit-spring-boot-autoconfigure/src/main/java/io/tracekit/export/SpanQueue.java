package io.tracekit.export;

import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.tracekit.otlp.Signal;
import java.time.Duration;

/** Takes ended spans from application threads, and turns them into batches on the export thread. */
public final class SpanQueue implements SpanProcessor, BatchSource {

    static final int CAPACITY = 16_384;
    private static final int WAKE_EVERY = 1024;
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Intake<ReadableSpan> intake;
    private final RequestWriter request;
    private final SpanEncoder encoder;

    public SpanQueue(Exporter exporter, Encoding encoding) {
        this.intake = new Intake<>(CAPACITY, WAKE_EVERY, () -> exporter.collectSoon(this));
        this.request = encoding.newRequest(Signal.TRACES);
        this.encoder = new SpanEncoder(encoding);
    }

    @Override
    public void onStart(Context parent, ReadWriteSpan span) {}

    @Override
    public boolean isStartRequired() {
        return false;
    }

    @Override
    public void onEnd(ReadableSpan span) {
        if (span.getSpanContext().isSampled()) {
            intake.offer(span);
        }
    }

    @Override
    public boolean isEndRequired() {
        return true;
    }

    @Override
    public Duration interval() {
        return INTERVAL;
    }

    @Override
    public void collect(Sink sink) {
        for (int left = intake.size(); left > 0; left--) {
            ReadableSpan span = intake.take();
            request.add(span.getInstrumentationScopeInfo(), span.toSpanData(), encoder, sink);
        }
        request.finish(sink);
        long refused = intake.takeRefused();
        if (refused > 0) {
            sink.lost(Signal.TRACES, DropReason.QUEUE_FULL, refused);
        }
    }
}
