package io.tracekit.trace;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import io.opentelemetry.context.ImplicitContextKeyed;
import org.jspecify.annotations.Nullable;

/** What belongs to one request. It travels in the trace context, so it follows the request and dies with it. */
public final class RequestScope implements ImplicitContextKeyed {

    private static final ContextKey<RequestScope> KEY = ContextKey.named("tracekit-scope");

    private final RequestDetails request;

    public RequestScope(RequestDetails request) {
        this.request = request;
    }

    public static @Nullable RequestScope from(Context context) {
        return context.get(KEY);
    }

    /** The request that the current thread is working for, if any. */
    public static @Nullable RequestDetails currentRequest() {
        RequestScope scope = from(Context.current());
        return scope == null ? null : scope.request;
    }

    @Override
    public Context storeInContext(Context context) {
        return context.with(KEY, this);
    }
}
