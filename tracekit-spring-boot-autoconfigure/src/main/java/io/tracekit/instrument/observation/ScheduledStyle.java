package io.tracekit.instrument.observation;

import io.micrometer.observation.Observation;
import io.opentelemetry.api.trace.Span;
import org.springframework.scheduling.support.ScheduledTaskObservationContext;

/** Each run of a {@code @Scheduled} method is a trace of its own. */
public final class ScheduledStyle implements ObservationStyle {

    private final boolean enabled;

    public ScheduledStyle(boolean enabled) {
        this.enabled = enabled;
    }

    @Override
    public boolean appliesTo(Observation.Context observation) {
        return observation instanceof ScheduledTaskObservationContext;
    }

    @Override
    public boolean makesSpan(Observation.Context observation) {
        return enabled;
    }

    @Override
    public boolean isTask(Observation.Context observation) {
        return true;
    }

    @Override
    public String name(Observation.Context observation) {
        ScheduledTaskObservationContext run = (ScheduledTaskObservationContext) observation;
        return "scheduled " + run.getTargetClass().getSimpleName() + "."
                + run.getMethod().getName();
    }

    @Override
    public void describe(Observation.Context observation, Span span) {
        ScheduledTaskObservationContext run = (ScheduledTaskObservationContext) observation;
        span.setAttribute(
                "code.function.name",
                run.getTargetClass().getName() + "." + run.getMethod().getName());
    }
}
