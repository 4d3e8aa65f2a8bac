package io.tracekit.instrument.client;

import io.micrometer.observation.GlobalObservationConvention;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of the registry that a client already had, so that no predicate or switch of the application's can
 * take the span away. Its own observations never become current, so the application sees only those of its registry.
 */
final class TracingRegistry implements ObservationRegistry {

    private final ObservationConfig config = new ObservationConfig();

    TracingRegistry(ClientSpanHandler spans, ObservationRegistry original) {
        config.observationConvention(new Unnamed()).observationHandler(new ObservationRelay(spans, original));
    }

    @Override
    public @Nullable Observation getCurrentObservation() {
        return null;
    }

    @Override
    public Observation.@Nullable Scope getCurrentObservationScope() {
        return null;
    }

    @Override
    public void setCurrentObservationScope(Observation.@Nullable Scope current) {}

    @Override
    public ObservationConfig observationConfig() {
        return config;
    }

    /** Applies when the client has no convention of its own, and leaves the choice to the original registry. */
    private static final class Unnamed implements GlobalObservationConvention<Observation.Context> {

        @Override
        public boolean supportsContext(Observation.Context context) {
            return true;
        }
    }
}
