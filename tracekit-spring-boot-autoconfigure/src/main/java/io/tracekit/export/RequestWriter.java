package io.tracekit.export;

import io.opentelemetry.sdk.common.InstrumentationScopeInfo;
import io.tracekit.otlp.ProtoWriter;
import io.tracekit.otlp.Signal;
import java.util.IdentityHashMap;
import java.util.function.Supplier;

/** Packs items into OTLP requests of a bounded size. All three signals nest them alike. Not thread-safe. */
public final class RequestWriter {

    /** Well under the 1 MB that many proxies accept by default. */
    private static final int TARGET_BYTES = 512 * 1024;

    private static final int MAX_KEPT_SCOPES = 8;

    private final Signal signal;
    private final boolean urgent;
    private final Supplier<byte[]> resource;
    private final IdentityHashMap<InstrumentationScopeInfo, ProtoWriter> scopes = new IdentityHashMap<>();
    private final ProtoWriter request = new ProtoWriter();
    private final WarnOnce unwritable = new WarnOnce(RequestWriter.class);
    private int bytes;
    private int items;

    RequestWriter(Signal signal, boolean urgent, Supplier<byte[]> resource) {
        this.signal = signal;
        this.urgent = urgent;
        this.resource = resource;
    }

    /** Adds a span, metric or log record, and hands over a batch when one is full. A faulty item costs only itself. */
    public <T> void add(InstrumentationScopeInfo scope, T item, ItemEncoder<T> encoder, BatchSource.Sink sink) {
        if (!sink.wants(signal, urgent)) {
            return;
        }
        ProtoWriter out = scopes.computeIfAbsent(scope, unused -> new ProtoWriter());
        int before = out.size();
        try {
            int start = out.begin(2);
            int count = encoder.write(out, item);
            out.end(start);
            items += count;
            bytes += out.size() - before;
        } catch (RuntimeException | StackOverflowError e) {
            out.rewind(before);
            unwritable.warn("TraceKit could not encode one of its " + signal.items(), e);
            if (urgent) {
                sink.lostUrgent(DropReason.FAILED, 1);
            } else {
                sink.lost(signal, DropReason.FAILED, 1);
            }
        }
        if (bytes >= TARGET_BYTES) {
            finish(sink);
        }
    }

    /** Hands over what has been added, if anything. */
    public void finish(BatchSource.Sink sink) {
        if (bytes == 0) {
            return;
        }
        int start = request.begin(1);
        request.bytes(1, resource.get());
        scopes.forEach(this::writeScope);
        request.end(start);
        Batch batch = new Batch(signal, request.take(), items, urgent);
        bytes = 0;
        items = 0;
        if (scopes.size() > MAX_KEPT_SCOPES) {
            scopes.clear();
        }
        sink.accept(batch);
    }

    private void writeScope(InstrumentationScopeInfo scope, ProtoWriter content) {
        if (content.size() == 0) {
            return;
        }
        int start = request.begin(2);
        int identity = request.begin(1);
        request.string(1, scope.getName());
        String version = scope.getVersion();
        if (version != null) {
            request.string(2, version);
        }
        request.end(identity);
        content.moveTo(request);
        request.end(start);
    }

    /** Writes the fields of one item. */
    @FunctionalInterface
    public interface ItemEncoder<T> {

        /** Returns how many it counts for: one, or a metric's number of data points. */
        int write(ProtoWriter out, T item);
    }
}
