package io.tracekit.instrument.method;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.tracekit.errors.ErrorRecorder;
import io.tracekit.trace.RequestScope;
import io.tracekit.trace.Tracing;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a piece of the application's work in a span. */
public final class WorkTracer {

    private final Tracing tracing;
    private final ErrorRecorder errors;

    public WorkTracer(Tracing tracing, ErrorRecorder errors) {
        this.tracing = tracing;
        this.errors = errors;
    }

    public <T extends @Nullable Object> T call(String name, Supplier<T> work) {
        Span span = tracing.tracer().spanBuilder(name).startSpan();
        Context context = RequestScope.enter(Context.current(), span);
        Throwable failure = null;
        try (Scope ignored = context.makeCurrent()) {
            return work.get();
        } catch (Throwable e) {
            failure = e;
            throw e;
        } finally {
            errors.end(context, failure);
        }
    }

    public void run(String name, Runnable work) {
        call(name, () -> {
            work.run();
            return true;
        });
    }
}
