package io.tracekit.instrument.async;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.tracekit.errors.ErrorRecorder;
import io.tracekit.errors.Mechanism;
import io.tracekit.trace.RequestScope;
import io.tracekit.trace.Tracing;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Runs an {@code @Async} method in a span, on the executor's thread. */
public final class AsyncSpans {

    private final Tracing tracing;
    private final ErrorRecorder errors;

    public AsyncSpans(Tracing tracing, ErrorRecorder errors) {
        this.tracing = tracing;
        this.errors = errors;
    }

    @Nullable
    Object run(MethodInvocation call, Context caller) throws Throwable {
        Context outer = Context.current();
        Span span = Span.fromContext(outer);
        if (span.equals(Span.fromContext(caller))) {
            span = start(call);
        }
        span.setAttribute("thread.name", Thread.currentThread().getName());
        RequestScope shared = RequestScope.from(caller);
        boolean onItsOwn =
                shared != null && (shared.hasEnded() || call.getMethod().getReturnType() == void.class);
        Context context = shared != null && onItsOwn
                ? outer.with(span).with(copy(shared, span))
                : RequestScope.enter(outer, span);

        Throwable failure = null;
        try (Scope ignored = context.makeCurrent()) {
            Object result = call.proceed();
            failure = result instanceof Future<?> future ? failureOf(future) : null;
            return result;
        } catch (Throwable e) {
            failure = e;
            throw e;
        } finally {
            if (failure != null) {
                errors.capture(context, Mechanism.TASK, failure);
            }
            errors.end(context, failure);
            if (failure != null && onItsOwn) {
                // Spring goes on to log it, in the caller's scope.
                errors.dismiss(caller, failure);
            }
        }
    }

    private Span start(MethodInvocation call) {
        Object target = call.getThis();
        Class<?> type = target == null ? call.getMethod().getDeclaringClass() : ClassUtils.getUserClass(target);
        String method = "." + call.getMethod().getName();
        return tracing.tracer()
                .spanBuilder(type.getSimpleName() + method)
                .setAttribute("code.function.name", type.getName() + method)
                .startSpan();
    }

    /** Work that nobody waits for outlives its request, so it needs a scope that ends when it does. */
    private static RequestScope copy(RequestScope original, Span root) {
        RequestScope copy = new RequestScope(root, original.request());
        copy.setUser(original.user());
        original.tags().forEach(copy::setTag);
        original.extras().forEach(copy::setExtra);
        original.breadcrumbs().forEach(copy::addBreadcrumb);
        return copy;
    }

    /** Waiting here delays nothing: Spring waits for the same future next, on this thread. */
    private static @Nullable Throwable failureOf(Future<?> future) {
        try {
            future.get();
            return null;
        } catch (ExecutionException e) {
            return e.getCause();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        } catch (CancellationException e) {
            return null;
        }
    }
}
