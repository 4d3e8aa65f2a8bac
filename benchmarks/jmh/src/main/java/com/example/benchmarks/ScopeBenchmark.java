package com.example.benchmarks;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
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
import org.slf4j.LoggerFactory;

/** A log event and a breadcrumb inside a task, each with a hundredth of the task's own cost. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 5, time = 1)
public class ScopeBenchmark {

    private static final int PER_TASK = 100;

    private MonitoredApplication application;
    private TracekitSdk tracekit;
    private Logger log;

    @Setup
    public void start() throws IOException {
        application = new MonitoredApplication();
        tracekit = application.sdk();
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).detachAppender("CONSOLE");
        log = (Logger) LoggerFactory.getLogger(ScopeBenchmark.class);
        log.setLevel(Level.INFO);
    }

    @TearDown
    public void stop() {
        application.close();
    }

    /** Includes Logback's own work, with ours as the only appender. */
    @Benchmark
    @OperationsPerInvocation(PER_TASK)
    public void logEvent() {
        tracekit.trace("task", () -> {
            for (int i = 0; i < PER_TASK; i++) {
                log.info("Order {} is paid", i);
            }
        });
    }

    @Benchmark
    @OperationsPerInvocation(PER_TASK)
    public void breadcrumb() {
        tracekit.trace("task", () -> {
            for (int i = 0; i < PER_TASK; i++) {
                tracekit.addBreadcrumb("cart", "coupon applied");
            }
        });
    }
}
