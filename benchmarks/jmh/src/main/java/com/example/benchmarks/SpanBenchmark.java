package com.example.benchmarks;

import io.tracekit.TracekitSdk;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One span on the application's thread, in small and in large traces. The export thread runs beside it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 5, time = 1)
public class SpanBenchmark {

    private MonitoredApplication application;
    private TracekitSdk tracekit;

    @Setup
    public void start() throws IOException {
        application = new MonitoredApplication();
        tracekit = application.sdk();
    }

    @TearDown
    public void stop() {
        application.close();
    }

    @Benchmark
    @OperationsPerInvocation(10)
    public void inTraceOf10() {
        trace(10);
    }

    @Benchmark
    @OperationsPerInvocation(1000)
    public void inTraceOf1000() {
        trace(1000);
    }

    private void trace(int spans) {
        tracekit.trace("request", () -> {
            for (int i = 1; i < spans; i++) {
                tracekit.trace("step", () -> {});
            }
        });
    }
}
