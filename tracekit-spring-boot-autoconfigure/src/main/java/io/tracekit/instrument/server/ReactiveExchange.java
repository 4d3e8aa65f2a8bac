package io.tracekit.instrument.server;

import io.opentelemetry.context.Context;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;

/** One WebFlux request's span. A cancellation may race with the end of the response, on another thread. */
final class ReactiveExchange {

    private static final String ROUTE = "org.springframework.web.reactive.HandlerMapping.bestMatchingPattern";
    private static final String HANDLER = "org.springframework.web.reactive.HandlerMapping.bestMatchingHandler";

    private final ServerSpans spans;
    private final ServerHttpResponse response;
    private final ReactiveRequestView view;
    private final String basePath;
    private final Context context;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile Map<String, Object> attributes = Map.of();
    private volatile @Nullable Throwable lastSignal;

    ReactiveExchange(ServerSpans spans, ServerHttpRequest request, ServerHttpResponse response) {
        this.spans = spans;
        this.response = response;
        this.view = new ReactiveRequestView(request);
        this.basePath = request.getPath().contextPath().value();
        this.context = spans.start(
                view, view, request.getPath().pathWithinApplication().value());
    }

    Context context() {
        return context;
    }

    /** Spring will put the route among these. */
    void useAttributes(Map<String, Object> ofExchange) {
        attributes = ofExchange;
    }

    /** WebFlux keeps no record of what an exception handler answered, so the last error signal stands for it. */
    void noteSignal(Throwable failure) {
        lastSignal = failure;
    }

    void completed() {
        int status = status();
        end(status, status >= 500 ? lastSignal : null);
    }

    /** Nothing handled it, usually because the response had begun. */
    void failed(Throwable failure) {
        end(response.isCommitted() ? status() : 500, failure);
    }

    void cancelled() {
        if (response.isCommitted()) {
            completed();
        } else {
            end(ServerSpans.NO_STATUS, null);
        }
    }

    private int status() {
        HttpStatusCode status = response.getStatusCode();
        return status == null ? 200 : status.value();
    }

    private void end(int status, @Nullable Throwable failure) {
        if (ended.compareAndSet(false, true)) {
            Object pattern = attributes.get(ROUTE);
            String route = pattern == null ? null : basePath + pattern;
            boolean gone =
                    failure != null && spans.dismissIfClientGone(context, failure, response.isCommitted(), status);
            spans.end(context, view.method(), route, attributes.get(HANDLER), status, gone ? null : failure);
            view.end();
        }
    }
}
