package io.tracekit.instrument.client;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import io.tracekit.instrument.llm.LlmCall;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the span of a call to a model open until both the client and the answer's body are done. */
final class LlmExchange {

    static final ContextKey<LlmExchange> KEY = ContextKey.named("tracekit-llm");

    private final LlmCall call;
    private int latestBody;
    private boolean bodyOpen;
    private @Nullable Throwable bodyFailure;
    private @Nullable Consumer<@Nullable Throwable> end;

    LlmExchange(LlmCall call) {
        this.call = call;
    }

    static @Nullable LlmExchange of(Context context) {
        return context.get(KEY);
    }

    LlmCall call() {
        return call;
    }

    /** Returns what to call, once or more, when the body is over. It takes the failure, if there was one. */
    synchronized Consumer<@Nullable Throwable> openBody() {
        // An interceptor that retries may abandon the earlier response without closing it.
        int body = ++latestBody;
        bodyOpen = true;
        bodyFailure = null;
        return failure -> closeBody(body, failure);
    }

    void endAfterBody(Span span, @Nullable Throwable failure, Consumer<@Nullable Throwable> endSpan) {
        synchronized (this) {
            bodyOpen &= failure == null;
            end = late -> {
                call.finish(span);
                endSpan.accept(failure != null ? failure : late);
            };
        }
        endIfDone();
    }

    private void closeBody(int body, @Nullable Throwable failure) {
        synchronized (this) {
            if (body != latestBody || !bodyOpen) {
                return;
            }
            bodyOpen = false;
            bodyFailure = failure;
        }
        endIfDone();
    }

    // Ending a span runs the application's processors, so it happens outside the lock.
    private void endIfDone() {
        Consumer<@Nullable Throwable> due;
        Throwable failure;
        synchronized (this) {
            if (bodyOpen || end == null) {
                return;
            }
            due = end;
            failure = bodyFailure;
            end = null;
        }
        due.accept(failure);
    }
}
