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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A line whose condition is false. Iterations are too short to use up a new breakpoint's allowance of CPU. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 75, time = 20, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 50, time = 20, timeUnit = TimeUnit.MILLISECONDS)
public class ArmedLineBenchmark {

    @Param({"", "quantity > 1000", "this.tier == 9", "currency == 'CHF'", "quantity > 1 && total < 0"})
    public String condition;

    private final Cart cart = Cart.typical();
    private int quantity = 300;
    private long unitCents = 1250;
    private String currency = "EUR";
    private MonitoredApplication application;

    @Setup
    public void start() throws IOException {
        application = new MonitoredApplication();
    }

    @Setup(Level.Iteration)
    public void arm() {
        if (!condition.isEmpty()) {
            application.arm(condition);
        }
    }

    @TearDown(Level.Iteration)
    public void check() {
        application.expectSnapshots(0);
    }

    @TearDown
    public void stop() {
        application.close();
    }

    @Benchmark
    public long line() {
        return cart.price(quantity, unitCents, currency);
    }
}
