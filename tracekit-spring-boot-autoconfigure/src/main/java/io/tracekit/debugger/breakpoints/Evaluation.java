package io.tracekit.debugger.breakpoints;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A breakpoint's condition and capture expressions, prepared once and then used on the application's threads. */
public interface Evaluation {

    /** Why the breakpoint cannot capture at all, or null if it can. */
    @Nullable
    String refusal();

    /** Asked only of a breakpoint that has a condition. */
    default boolean holds(Map<?, ?> variables) {
        return refusal() == null;
    }

    /** The capture expressions' values by their text. They are copied and redacted as variables are. */
    default Map<String, ? extends @Nullable Object> results(Map<?, ?> variables) {
        return Map.of();
    }

    /** Refuses a breakpoint that makes no sense without its expressions. */
    static Evaluation withoutExpressions(Breakpoint breakpoint) {
        if (!breakpoint.condition().isEmpty()) {
            return () -> "conditions are not supported";
        }
        return () -> breakpoint.logpoint() ? "logpoints are not supported" : null;
    }
}
