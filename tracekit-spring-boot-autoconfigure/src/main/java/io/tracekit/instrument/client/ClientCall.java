package io.tracekit.instrument.client;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.tracekit.errors.ErrorRecorder;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One request in flight. */
final class ClientCall {

    static final int NO_STATUS = 0;

    private static final AttributeKey<Long> STATUS = AttributeKey.longKey("http.response.status_code");

    private final Context context;
    private final Span span;
    private final @Nullable TextMapPropagator propagator;
    private final ErrorRecorder errors;
    private final @Nullable LlmExchange llm;
    private final AtomicBoolean ended = new AtomicBoolean();

    /** The context is the one to send the request in. It lacks the span if the request itself is another tracer's. */
    ClientCall(
            Context context,
            Span span,
            @Nullable TextMapPropagator propagator,
            ErrorRecorder errors,
            @Nullable LlmExchange llm) {
        this.context = llm == null ? context : context.with(LlmExchange.KEY, llm);
        this.llm = llm;
        this.span = span;
        this.propagator = propagator;
        this.errors = errors;
    }

    Context context() {
        return context;
    }

    /** Writes nothing for a host that is not a propagation target. */
    void writeHeaders(BiConsumer<String, String> headers) {
        if (propagator != null) {
            propagator.inject(context, headers, (unused, name, value) -> headers.accept(name, value));
        }
    }

    /** Only the first call counts. The span of a call to a model stays open until its answer has been read. */
    void end(int status, @Nullable Throwable failure) {
        if (ended.getAndSet(true)) {
            return;
        }
        if (llm == null) {
            endNow(status, failure);
        } else if (llm.call().isConfirmed() || span.equals(Span.fromContext(context))) {
            // Otherwise the span would only repeat the other tracer's, and one that never ends is never sent.
            llm.endAfterBody(span, failure, last -> endNow(status, last));
        }
    }

    @Nullable
    LlmExchange llm() {
        return llm;
    }

    private void endNow(int status, @Nullable Throwable failure) {
        if (status != NO_STATUS) {
            span.setAttribute(STATUS, (long) status);
        }
        if (status >= 400) {
            // The exception that a client makes of such an answer adds only the body, which is not ours to send.
            span.setStatus(StatusCode.ERROR).setAttribute(ErrorRecorder.ERROR_TYPE, Integer.toString(status));
        } else if (failure != null) {
            errors.record(context.with(span), failure);
        }
        span.end();
    }
}
