package io.tracekit.export;

import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.tracekit.otlp.Signal;
import java.time.Duration;

/** Takes ended spans from application threads, and turns them into batches on the export thread. */
public final class SpanQueue implements SpanProcessor, BatchSource {

    static final int CAPACITY = 16_384;
    private static final int RESERVE = 256;
    private static final int WAKE_EVERY = 1024;
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Intake<ReadableSpan> intake;
    private final Intake<ReadableSpan> reserve;
    private final RequestWriter request;
    private final RequestWriter urgentRequest;
    private final SpanEncoder encoder;

    public SpanQueue(Exporter exporter, Encoding encoding) {
        this.intake = new Intake<>(CAPACITY, WAKE_EVERY, () -> exporter.collectSoon(this));
        this.reserve = new Intake<>(RESERVE, RESERVE, () -> exporter.collectSoon(this));
        this.urgentRequest = encoding.newUrgentRequest();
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
            enqueue(span);
        }
    }

    /** Takes a span, sampled or not. Only a full intake makes it look at the events, to save an error from the flood. */
    public void enqueue(ReadableSpan span) {
        if (!intake.tryOffer(span)) {
            (carriesError(span.toSpanData()) ? reserve : intake).offer(span);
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
        makeRoom(sink);
        request.finish(sink);
    }

    /** A request to the backend costs as much as encoding a thousand spans, so only errors leave ahead of time. */
    @Override
    public void makeRoom(Sink sink) {
        encode(reserve, sink);
        encode(intake, sink);
        urgentRequest.finish(sink);
        long refused = intake.takeRefused();
        if (refused > 0) {
            sink.lost(Signal.TRACES, DropReason.QUEUE_FULL, refused);
        }
        long refusedErrors = reserve.takeRefused();
        if (refusedErrors > 0) {
            sink.lostUrgent(DropReason.QUEUE_FULL, refusedErrors);
        }
    }

    private void encode(Intake<ReadableSpan> spans, Sink sink) {
        for (int left = spans.size(); left > 0; left--) {
            SpanData span = spans.take().toSpanData();
            (carriesError(span) ? urgentRequest : request).add(span.getInstrumentationScopeInfo(), span, encoder, sink);
        }
    }

    private static boolean carriesError(SpanData span) {
        for (EventData event : span.getEvents()) {
            if (event.getName().equals("exception")) {
                return true;
            }
        }
        return false;
    }
}
