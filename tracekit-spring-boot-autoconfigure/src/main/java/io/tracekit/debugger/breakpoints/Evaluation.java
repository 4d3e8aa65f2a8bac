package io.tracekit.debugger.breakpoints;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A breakpoint's condition and capture expressions, prepared once and then used on the application's threads. */
public interface Evaluation {

    /** Why the breakpoint cannot capture at all, or null if it can. */
    @Nullable
    String refusal();

    /** What the user should know of a breakpoint that can capture, or null. */
    @Nullable
    String remark();

    /** Whether the condition costs too much to be asked at every hit. */
    boolean isThrottled();

    /** Called about once a second, off the application's threads, to let a throttled condition run again. */
    void renew();

    /** Never throws. It is cheap enough to be asked before the clock is read. */
    boolean holds(Map<?, ?> variables);

    /** The capture expressions' values by their text. They are copied and redacted as variables are. */
    Map<String, ? extends @Nullable Object> results(Map<?, ?> variables);
}
