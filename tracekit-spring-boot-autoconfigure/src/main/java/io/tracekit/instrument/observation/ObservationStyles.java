package io.tracekit.instrument.observation;

import io.micrometer.observation.Observation;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.SenderContext;
import io.opentelemetry.api.trace.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses which observations become spans, and in which style. */
public final class ObservationStyles {

    /** By the class of the context, since an application can rename an observation. */
    private static final List<String> TRACED_CLASSES = List.of(
            "org.springframework.http.",
            "org.springframework.web.reactive.function.client.",
            "org.springframework.data.redis.",
            "org.springframework.data.mongodb.",
            "io.lettuce.",
            "com.mongodb.",
            "net.ttddyy.observation.");

    private static final List<String> TRACED_NAMES = List.of("gen_ai.", "jdbc.", "mongodb.");
    private static final ObservationStyle PLAIN = observation -> true;

    private final List<ObservationStyle> styles;
    private final List<String> ignored;
    private final boolean others;

    /**
     * @param ignored the beginnings of the names that get no span
     * @param others whether an observation that no style applies to gets one
     */
    public ObservationStyles(List<ObservationStyle> styles, List<String> ignored, boolean others) {
        this.styles = List.copyOf(styles);
        this.ignored = ignored.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        this.others = others;
    }

    /** This much is known before the observation has a name. */
    static boolean isTracedElsewhere(Observation.Context observation) {
        return startsWithAny(observation.getClass().getName(), TRACED_CLASSES);
    }

    /** Returns null if the observation gets no span. */
    @Nullable
    ObservationStyle of(Observation.Context observation) {
        String name = String.valueOf(observation.getName());
        if (startsWithAny(name, ignored)) {
            return null;
        }
        for (ObservationStyle style : styles) {
            if (style.appliesTo(observation)) {
                return style.makesSpan(observation) ? style : null;
            }
        }
        return others && !startsWithAny(name, TRACED_NAMES) && !isStrayCall(observation) ? PLAIN : null;
    }

    /** A client that calls from a thread of its own, as OkHttp does, would start a trace of one span for each call. */
    private static boolean isStrayCall(Observation.Context observation) {
        return observation instanceof SenderContext<?> sender
                && sender.getKind() == Kind.CLIENT
                && observation.getParentObservation() == null
                && !Span.current().getSpanContext().isValid();
    }

    private static boolean startsWithAny(String text, List<String> prefixes) {
        for (int i = 0; i < prefixes.size(); i++) {
            if (text.startsWith(prefixes.get(i))) {
                return true;
            }
        }
        return false;
    }
}
