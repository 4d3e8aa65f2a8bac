package io.tracekit.export;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What became of one kind of item on its way to one destination. Every item ends as sent or as dropped. */
public final class Tally {

    private final Map<DropReason, Long> dropped = new EnumMap<>(DropReason.class);
    private long produced;
    private long sent;

    public synchronized void produced(long count) {
        produced += count;
    }

    public synchronized void sent(long count) {
        sent += count;
    }

    public synchronized void dropped(DropReason reason, long count) {
        if (count > 0) {
            dropped.merge(reason, count, Long::sum);
        }
    }

    public synchronized Counts counts() {
        return new Counts(produced, sent, new EnumMap<>(dropped));
    }

    /** The figures at one moment. */
    public record Counts(long produced, long sent, Map<DropReason, Long> droppedByReason) {

        public long dropped() {
            return droppedByReason.values().stream().mapToLong(Long::longValue).sum();
        }

        public long queued() {
            return produced - sent - dropped();
        }

        public Map<String, Object> report() {
            Map<String, Long> reasons = new LinkedHashMap<>();
            droppedByReason.forEach((reason, count) -> reasons.put(reason.label(), count));
            Map<String, Object> report = new LinkedHashMap<>();
            report.put("produced", produced);
            report.put("sent", sent);
            report.put("queued", queued());
            report.put("dropped", reasons);
            return report;
        }
    }
}
