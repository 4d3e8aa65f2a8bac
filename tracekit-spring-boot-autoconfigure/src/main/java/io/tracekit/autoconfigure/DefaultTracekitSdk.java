package io.tracekit.autoconfigure;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Tracer;
import io.tracekit.Counter;
import io.tracekit.Gauge;
import io.tracekit.Histogram;
import io.tracekit.debugger.Debugger;
import io.tracekit.export.Exporter;
import io.tracekit.instrument.client.ClientInstrumenter;
import io.tracekit.instrument.method.WorkTracer;
import io.tracekit.metrics.CustomMetrics;
import io.tracekit.trace.Tracing;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands each call of the public API to the feature that serves it. */
final class DefaultTracekitSdk extends InertTracekitSdk {

    private final Tracing tracing;
    private final WorkTracer workTracer;
    private final ClientInstrumenter clients;
    private final Debugger debugger;
    private final Exporter exporter;
    private final CustomMetrics metrics;

    DefaultTracekitSdk(
            Tracing tracing,
            WorkTracer workTracer,
            ClientInstrumenter clients,
            Debugger debugger,
            Exporter exporter,
            CustomMetrics metrics) {
        this.tracing = tracing;
        this.workTracer = workTracer;
        this.clients = clients;
        this.debugger = debugger;
        this.exporter = exporter;
        this.metrics = metrics;
    }

    @Override
    public void captureSnapshot(String label, Map<String, ? extends @Nullable Object> variables) {
        debugger.checkpoint(label, variables);
    }

    @Override
    public void captureSnapshot(String label, Supplier<? extends Map<String, ? extends @Nullable Object>> variables) {
        debugger.checkpoint(label, variables);
    }

    @Override
    public Counter counter(String name, Map<String, String> tags) {
        return metrics.counter(name, tags);
    }

    @Override
    public Gauge gauge(String name, Map<String, String> tags) {
        return metrics.gauge(name, tags);
    }

    @Override
    public Histogram histogram(String name, Map<String, String> tags) {
        return metrics.histogram(name, tags);
    }

    @Override
    public <T extends @Nullable Object> T trace(String name, Supplier<T> work) {
        return workTracer.call(name, work);
    }

    @Override
    public void trace(String name, Runnable work) {
        workTracer.run(name, work);
    }

    @Override
    public <T> T instrument(T client) {
        return clients.instrument(client);
    }

    @Override
    public Tracer getTracer(String name) {
        return tracing.openTelemetry().getTracer(name);
    }

    @Override
    public OpenTelemetry getOpenTelemetry() {
        return tracing.openTelemetry();
    }

    @Override
    public boolean flush(Duration timeout) {
        Duration patience = timeout == null || timeout.isNegative() ? Duration.ZERO : timeout;
        long start = System.nanoTime();
        boolean exported = exporter.flush(patience);
        return debugger.flush(patience.minusNanos(System.nanoTime() - start)) && exported;
    }
}
