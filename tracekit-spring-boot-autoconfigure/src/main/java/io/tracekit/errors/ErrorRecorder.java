package io.tracekit.errors;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;

/** Records failures on spans. Unlike {@code Span.recordException}, it is bounded and safe with any exception. */
public final class ErrorRecorder {

    public static final AttributeKey<String> ERROR_TYPE = AttributeKey.stringKey("error.type");

    private static final AttributeKey<String> TYPE = AttributeKey.stringKey("exception.type");
    private static final AttributeKey<String> MESSAGE = AttributeKey.stringKey("exception.message");
    private static final AttributeKey<String> STACKTRACE = AttributeKey.stringKey("exception.stacktrace");

    /** Marks the context's span as failed by this exception. Call it before the span ends. It never throws. */
    public void record(Context context, Throwable failure) {
        Span span = Span.fromContext(context);
        if (!span.isRecording()) {
            return;
        }
        String type = failure.getClass().getName();
        span.setStatus(StatusCode.ERROR);
        span.setAttribute(ERROR_TYPE, type);
        span.addEvent(
                "exception",
                Attributes.of(
                        TYPE, type, MESSAGE, StackTraces.message(failure), STACKTRACE, StackTraces.render(failure)));
    }
}
