package com.example.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Single captures. They are rare in a real service too, so most of their code has not been compiled. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(3)
@Warmup(iterations = 10)
@Measurement(iterations = 40)
public class CaptureBenchmark {

    private final Cart cart = Cart.typical();
    private MonitoredApplication application;
    private int captures;

    @Setup
    public void start() throws IOException {
        application = new MonitoredApplication();
    }

    /** A breakpoint captures once a second, so each shot gets a new one. */
    @Setup(Level.Iteration)
    public void arm() {
        application.arm("");
    }

    @TearDown(Level.Iteration)
    public void check() {
        application.expectSnapshots(++captures);
    }

    @TearDown
    public void stop() {
        application.close();
    }

    @Benchmark
    public long typicalCapture() {
        return cart.price(3, 1250, "EUR");
    }
}
