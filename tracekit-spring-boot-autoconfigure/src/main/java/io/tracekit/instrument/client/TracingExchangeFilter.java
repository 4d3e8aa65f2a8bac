package io.tracekit.instrument.client;

import io.opentelemetry.context.Context;
import io.tracekit.export.WarnOnce;
import io.tracekit.trace.ReactorContexts;
import java.util.function.Supplier;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Makes one span for each subscription to a WebClient request. It ends with the response's headers. */
final class TracingExchangeFilter implements ExchangeFilterFunction {

    private static final String URI_TEMPLATE = WebClient.class.getName() + ".uriTemplate";

    private final Supplier<ClientSpans> spans;
    private final WarnOnce problem = new WarnOnce(TracingExchangeFilter.class);

    TracingExchangeFilter(Supplier<ClientSpans> spans) {
        this.spans = spans;
    }

    @Override
    public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
        return Mono.deferContextual(view -> exchange(ReactorContexts.parent(view), request, next));
    }

    private Mono<ClientResponse> exchange(Context parent, ClientRequest request, ExchangeFunction next) {
        ClientCall call;
        ClientRequest traced;
        try {
            String template = request.attributes().get(URI_TEMPLATE) instanceof String text ? text : null;
            call = spans.get().start(parent, request.method().name(), request.url(), template);
            traced = ClientRequest.from(request)
                    .headers(headers -> call.writeHeaders(headers::set))
                    .build();
        } catch (RuntimeException e) {
            problem.warn("TraceKit could not trace an outgoing request. The request itself is not affected.", e);
            return next.exchange(request);
        }
        return Mono.defer(() -> next.exchange(traced))
                .doOnSuccess(response -> call.end(
                        response == null
                                ? ClientCall.NO_STATUS
                                : response.statusCode().value(),
                        null))
                .doOnError(failure -> call.end(ClientCall.NO_STATUS, failure))
                .doOnCancel(() -> call.end(ClientCall.NO_STATUS, null))
                .contextWrite(view -> ReactorContexts.with(view, call.context()));
    }
}
