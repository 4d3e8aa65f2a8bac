package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.net.URI;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Counts what became of one destination's items, and says each kind of trouble once. */
final class DeliveryLedger {

    private static final Log log = LogFactory.getLog(DeliveryLedger.class);

    private final URI address;
    private final boolean errorsOnly;
    private final Map<Signal, Tally> tallies = new EnumMap<>(Signal.class);
    private final Set<Object> reported = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean lostSinceFlush = new AtomicBoolean();
    private volatile @Nullable String outage;
    private volatile @Nullable String refusal;

    DeliveryLedger(URI address, boolean errorsOnly) {
        this.errorsOnly = errorsOnly;
        this.address = address;
        for (Signal signal : Signal.values()) {
            tallies.put(signal, new Tally());
        }
    }

    Tally tally(Signal signal) {
        return Objects.requireNonNull(tallies.get(signal));
    }

    void sent(Signal signal, long items) {
        tally(signal).sent(items);
        refusal = null;
    }

    void dropped(Signal signal, DropReason reason, long items, String why) {
        tally(signal).dropped(reason, items);
        // A backend for traces alone is normal. One that has no route for traces is the wrong address.
        boolean expected = reason == DropReason.NOT_OFFERED && signal != Signal.TRACES;
        if (!expected) {
            lostSinceFlush.set(true);
        }
        if (!reported.add(Map.entry(reason, reason == DropReason.REJECTED ? "any signal" : signal))) {
            return;
        }
        if (expected) {
            log.info("TraceKit is not sending " + signal.items() + " to " + address + ": " + why);
        } else {
            log.warn("TraceKit dropped " + items + " " + (errorsOnly ? "errors" : signal.items()) + " for " + address
                    + ": " + why + ". Further drops of this kind are counted in the tracekit actuator endpoint");
        }
    }

    void refused(Batch batch, String problem) {
        refusal = problem;
        dropped(batch.signal(), DropReason.REJECTED, batch.items(), "it answered " + problem);
    }

    void unreachable(String problem) {
        if (outage == null) {
            log.warn("TraceKit cannot deliver to " + address + " (" + problem + "). It queues data and keeps trying");
        }
        outage = problem;
    }

    void reachable() {
        if (outage != null) {
            outage = null;
            reported.removeIf(key -> key instanceof Map.Entry<?, ?> entry && entry.getKey() == DropReason.QUEUE_FULL);
            log.info("TraceKit reaches " + address + " again");
        }
    }

    /** Returns whether anything was lost since the last call. */
    boolean takeLoss() {
        return lostSinceFlush.getAndSet(false);
    }

    Map<String, Object> report() {
        Map<String, Object> report = heading();
        if (errorsOnly) {
            report.put("errors", tally(Signal.TRACES).counts().report());
            return report;
        }
        tallies.forEach((signal, tally) -> report.put(
                signal.name().toLowerCase(Locale.ROOT), tally.counts().report()));
        return report;
    }

    Map<String, Object> summary() {
        Map<String, Object> summary = heading();
        summary.put(
                "sent",
                tallies.values().stream()
                        .mapToLong(tally -> tally.counts().sent())
                        .sum());
        summary.put(
                "dropped",
                tallies.values().stream()
                        .mapToLong(tally -> tally.counts().dropped())
                        .sum());
        return summary;
    }

    private Map<String, Object> heading() {
        String unreachable = outage;
        String problem = unreachable != null ? unreachable : refusal;
        Map<String, Object> heading = new LinkedHashMap<>();
        heading.put("address", address.toString());
        heading.put("state", problem == null ? "ok" : unreachable != null ? "unreachable" : "refusing");
        if (problem != null) {
            heading.put("problem", problem);
        }
        return heading;
    }
}
