package com.example.benchmarks;

import io.tracekit.TracekitSdk;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A checkpoint that has no breakpoint. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class CheckpointBenchmark {

    private final Cart cart = Cart.typical();
    private final Map<String, Cart> variables = Map.of("cart", cart);
    private MonitoredApplication application;
    private TracekitSdk tracekit;

    @Setup
    public void start() throws IOException {
        application = new MonitoredApplication();
        tracekit = application.sdk();
    }

    @TearDown
    public void stop() {
        try (MonitoredApplication closing = application) {
            closing.expectSnapshots(0);
        }
    }

    @Benchmark
    public void idleWithMap() {
        tracekit.captureSnapshot("checkout", variables);
    }

    /** The lambda captures a variable, so the caller allocates it unless the compiler sees that it does not escape. */
    @Benchmark
    public void idleWithSupplier() {
        tracekit.captureSnapshot("checkout", () -> Map.of("cart", cart));
    }
}
