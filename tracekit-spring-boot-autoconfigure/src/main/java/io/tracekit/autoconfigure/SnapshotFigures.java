package io.tracekit.autoconfigure;

import io.tracekit.debugger.Debugger;
import io.tracekit.export.DropReason;
import io.tracekit.export.Tally;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one backend's snapshot figures from the debugger's status report. */
record SnapshotFigures(Debugger debugger, String backend) implements Supplier<Tally.Counts> {

    @Override
    public Tally.Counts get() {
        Object counts = member(member(debugger.report(true).get("backends"), backend), "snapshots");
        Map<DropReason, Long> dropped = new EnumMap<>(DropReason.class);
        for (DropReason reason : DropReason.values()) {
            dropped.put(reason, number(member(counts, "dropped"), reason.label()));
        }
        return new Tally.Counts(number(counts, "produced"), number(counts, "sent"), number(counts, "queued"), dropped);
    }

    private static long number(@Nullable Object parent, String name) {
        return member(parent, name) instanceof Long value ? value : 0;
    }

    private static @Nullable Object member(@Nullable Object parent, String name) {
        return parent instanceof Map<?, ?> members ? members.get(name) : null;
    }
}
