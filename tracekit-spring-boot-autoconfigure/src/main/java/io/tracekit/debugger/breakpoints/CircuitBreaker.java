package io.tracekit.debugger.breakpoints;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Consumer;

/** Pauses capturing for a backend that keeps failing. */
public final class CircuitBreaker {

    /** So many failures within the window pause capturing for the cooldown. */
    public record Policy(int failureThreshold, Duration failureWindow, Duration cooldown) {}

    private final Policy policy;
    private final Clock clock;
    private final Consumer<Map<String, Object>> onTrip;
    private final Deque<Long> failures = new ArrayDeque<>();
    private volatile long openUntil;

    /** The listener gets the event that the backend is to be told. */
    public CircuitBreaker(Policy policy, Clock clock, Consumer<Map<String, Object>> onTrip) {
        this.policy = policy;
        this.clock = clock;
        this.onTrip = onTrip;
    }

    public boolean isOpen(long nowMillis) {
        return nowMillis < openUntil;
    }

    /** Called by the one thread that sends snapshots. */
    public void failed() {
        Instant now = clock.instant();
        long millis = now.toEpochMilli();
        failures.removeIf(time -> millis - time > policy.failureWindow().toMillis());
        failures.add(millis);
        if (failures.size() >= policy.failureThreshold()) {
            failures.clear();
            openUntil = millis + policy.cooldown().toMillis();
            onTrip.accept(Map.of(
                    "type", "circuit_breaker_tripped",
                    "failure_count", policy.failureThreshold(),
                    "window_seconds", policy.failureWindow().toSeconds(),
                    "cooldown_seconds", policy.cooldown().toSeconds(),
                    "timestamp", now.toString()));
        }
    }
}
