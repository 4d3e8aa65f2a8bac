package io.tracekit.instrument.client;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.context.Scope;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.observation.ClientRequestObservationContext;
import org.springframework.http.client.observation.DefaultClientRequestObservationConvention;

/** Traces a request, and repeats each step of its observation on the registry that the client had before. */
final class ObservationRelay implements ObservationHandler<ClientRequestObservationContext> {

    private static final ObservationConvention<ClientRequestObservationContext> DEFAULT_CONVENTION =
            new DefaultClientRequestObservationConvention();

    private final ClientSpanHandler spans;
    private final ObservationRegistry original;

    ObservationRelay(ClientSpanHandler spans, ObservationRegistry original) {
        this.spans = spans;
        this.original = original;
    }

    @Override
    public boolean supportsContext(Observation.Context context) {
        return context instanceof ClientRequestObservationContext;
    }

    @Override
    public void onStart(ClientRequestObservationContext exchange) {
        spans.onStart(exchange);
        String name = exchange.getName();
        Observation observation = Observation.createNotStarted(
                name == null ? null : new AlreadyApplied(name), DEFAULT_CONVENTION, () -> exchange, original);
        exchange.put(Relayed.class, new Relayed(observation.start()));
    }

    @Override
    public void onScopeOpened(ClientRequestObservationContext exchange) {
        Relayed relayed = exchange.getRequired(Relayed.class);
        relayed.observationScope = relayed.observation.openScope();
        ClientCall call = ClientSpanHandler.callOf(exchange);
        if (call != null) {
            relayed.enter(call);
        }
    }

    @Override
    public void onScopeClosed(ClientRequestObservationContext exchange) {
        Relayed relayed = exchange.getRequired(Relayed.class);
        relayed.spanScope.close();
        if (relayed.observationScope != null) {
            relayed.observationScope.close();
        }
    }

    @Override
    public void onError(ClientRequestObservationContext exchange) {
        Relayed relayed = exchange.getRequired(Relayed.class);
        Throwable error = exchange.getError();
        if (error != null) {
            relayed.observation.error(error);
        }
    }

    @Override
    public void onStop(ClientRequestObservationContext exchange) {
        spans.onStop(exchange);
        Relayed relayed = exchange.getRequired(Relayed.class);
        relayed.observation.stop();
    }

    /** Spring opens and closes the scope once, on the calling thread. */
    private static final class Relayed {

        private final Observation observation;
        private Observation.@Nullable Scope observationScope;
        private Scope spanScope = Scope.noop();

        Relayed(Observation observation) {
            this.observation = observation;
        }

        @SuppressWarnings("MustBeClosedChecker")
        void enter(ClientCall call) {
            spanScope = call.context().makeCurrent();
        }
    }

    /** The client's own convention has written its key values into the context that both observations share. */
    private record AlreadyApplied(String name) implements ObservationConvention<ClientRequestObservationContext> {

        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean supportsContext(Observation.Context context) {
            return true;
        }
    }
}
