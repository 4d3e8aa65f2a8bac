package io.tracekit.instrument.method;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import java.util.List;

/**
 * The span that calls of one method get.
 *
 * @param explicit whether an annotation asked for it, in which case it may start a trace
 * @param reactive whether the method returns a publisher, whose subscriptions are traced in place of the call
 */
record MethodSpan(
        String name,
        String function,
        SpanKind kind,
        boolean explicit,
        boolean inheritsContext,
        boolean critical,
        boolean reactive,
        List<ArgumentAttribute> attributes) {

    boolean isWantedIn(Context parent) {
        return explicit || Span.fromContext(parent).isRecording();
    }
}
