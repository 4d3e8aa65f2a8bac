package io.tracekit.console.debugger;

import io.tracekit.console.http.HttpProblem;
import io.tracekit.console.store.Retention;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongSupplier;

/** The latest snapshots, each as the bytes that came, which are far smaller than their tree. */
final class SnapshotStore {

    private static final int MAX_SNAPSHOTS = 2000;
    private static final int MEMORY_SHARE = 8;
    private static final int SUMMARY_BYTES = 1024;
    private static final List<String> SUMMARY = List.of(
            "breakpoint_id",
            "service_name",
            "file_path",
            "function_name",
            "label",
            "mode",
            "trace_id",
            "span_id",
            "captured_at");

    private final Retention retention;
    private final LongSupplier nanoTime;
    private final long maxBytes;
    private final Deque<Kept> newestFirst = new ArrayDeque<>();
    private long bytes;
    private long expired;

    SnapshotStore(Retention retention, LongSupplier nanoTime) {
        this.retention = retention;
        this.nanoTime = nanoTime;
        this.maxBytes = retention.maxBytes() / MEMORY_SHARE;
    }

    synchronized void add(Fields snapshot, byte[] body) {
        Map<String, Object> summary = new HashMap<>();
        SUMMARY.forEach(name -> summary.put(name, snapshot.excerpt(name)));
        summary.put("line_number", snapshot.count("line_number"));
        summary.put("id", UUID.randomUUID().toString());
        long weight = body.length + SUMMARY_BYTES + 2L * summary.toString().length();
        if (weight > maxBytes) {
            throw new HttpProblem(413, "This snapshot is larger than the console's memory for all of them.");
        }
        newestFirst.addFirst(new Kept(summary, body, weight, nanoTime.getAsLong()));
        bytes += weight;
        expire();
    }

    /** The summaries that have all of these members. */
    synchronized List<Map<String, Object>> list(Map<String, Object> wanted) {
        expire();
        return newestFirst.stream()
                .map(kept -> kept.summary)
                .filter(summary -> summary.entrySet().containsAll(wanted.entrySet()))
                .toList();
    }

    synchronized byte[] body(String id) {
        expire();
        return newestFirst.stream()
                .filter(kept -> id.equals(kept.summary.get("id")))
                .findFirst()
                .orElseThrow(() -> new HttpProblem(404, "The console has no such snapshot. It may have expired."))
                .body;
    }

    synchronized Map<String, Object> status(long otherChanges) {
        expire();
        return Map.of(
                "snapshots",
                newestFirst.size(),
                "bytes",
                bytes,
                "expired",
                expired,
                "revision",
                otherChanges + expired);
    }

    private void expire() {
        long now = nanoTime.getAsLong();
        while (!newestFirst.isEmpty()
                && (newestFirst.size() > MAX_SNAPSHOTS
                        || bytes > maxBytes
                        || retention.isTooOld(now - newestFirst.getLast().arrivedNanos))) {
            bytes -= newestFirst.removeLast().weight;
            expired++;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Kept(Map<String, Object> summary, byte[] body, long weight, long arrivedNanos) {}
}
