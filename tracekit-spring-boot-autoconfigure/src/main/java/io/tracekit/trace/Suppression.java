package io.tracekit.trace;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;

/** Marks work of which no span is wanted at any depth, such as a request to an ignored path. */
public final class Suppression {

    private static final ContextKey<Boolean> KEY = ContextKey.named("tracekit-suppressed");

    private Suppression() {}

    public static Context apply(Context context) {
        return context.with(KEY, true);
    }

    public static boolean isActive(Context context) {
        return context.get(KEY) != null;
    }
}
