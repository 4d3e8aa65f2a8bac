package io.tracekit.trace;

import io.opentelemetry.context.Context;
import reactor.util.context.ContextView;

/** Carries the trace context in a Reactor context. Use it only where Reactor is known to be present. */
public final class ReactorContexts {

    public static final String KEY = "io.tracekit.context";

    private ReactorContexts() {}

    /** The context that the subscriber carries, or else the current thread's. */
    public static Context parent(ContextView view) {
        return view.hasKey(KEY) ? view.get(KEY) : Context.current();
    }

    public static reactor.util.context.Context with(reactor.util.context.Context reactorContext, Context context) {
        return reactorContext.put(KEY, context);
    }
}
