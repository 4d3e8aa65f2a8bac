package io.tracekit.trace;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;

/** Marks the parent context of a span that is sent whatever the sampler thinks of its trace. */
public final class ForcedSampling {

    private static final ContextKey<Boolean> KEY = ContextKey.named("tracekit-forced");

    private ForcedSampling() {}

    public static Context apply(Context parent) {
        return parent.with(KEY, true);
    }

    static boolean isActive(Context parent) {
        return parent.get(KEY) != null;
    }
}
