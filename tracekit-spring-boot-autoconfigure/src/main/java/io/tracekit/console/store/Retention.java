package io.tracekit.console.store;

import java.time.Duration;

/** How much the console keeps. Past any of the three bounds, the oldest data goes first. */
public record Retention(int maxTraces, Duration maxAge, long maxBytes) {

    /** The metrics' share of the memory. It is fixed, so that a flood of one signal does not push out the other. */
    public long metricBytes() {
        return maxBytes / 8;
    }

    public long traceBytes() {
        return maxBytes - metricBytes();
    }

    public boolean isTooOld(long ageNanos) {
        return Duration.ofNanos(ageNanos).compareTo(maxAge) >= 0;
    }
}
