package io.tracekit.trace;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import org.jspecify.annotations.Nullable;

/** Says which application a piece of work belongs to, for hooks that all applications in a JVM share. */
public final class Origin {
    private static final ContextKey<Tracing> KEY = ContextKey.named("tracekit-origin");

    private Origin() {}

    public static Context mark(Context context, Tracing application) {
        return context.with(KEY, application);
    }

    public static @Nullable Tracing of(Context context) {
        return context.get(KEY);
    }
}
