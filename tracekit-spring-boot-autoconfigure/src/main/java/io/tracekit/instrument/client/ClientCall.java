package io.tracekit.instrument.client;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.tracekit.errors.ErrorRecorder;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One request in flight. */
final class ClientCall {

    static final int NO_STATUS = 0;

    private static final AttributeKey<Long> STATUS = AttributeKey.longKey("http.response.status_code");

    private final Context context;
    private final @Nullable TextMapPropagator propagator;
    private final ErrorRecorder errors;

    ClientCall(Context context, @Nullable TextMapPropagator propagator, ErrorRecorder errors) {
        this.context = context;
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

    void end(int status, @Nullable Throwable failure) {
        Span span = Span.fromContext(context);
        if (status != NO_STATUS) {
            span.setAttribute(STATUS, (long) status);
        }
        if (status >= 400) {
            // The exception that a client makes of such an answer adds only the body, which is not ours to send.
            span.setStatus(StatusCode.ERROR).setAttribute(ErrorRecorder.ERROR_TYPE, Integer.toString(status));
        } else if (failure != null) {
            errors.record(context, failure);
        }
        span.end();
    }
}
