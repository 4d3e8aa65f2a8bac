package com.example.benchmarks;

import io.tracekit.redaction.Redactor;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Clean text through the redactor. An operation is one byte, so the score is in MB/s. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class RedactorBenchmark {

    private static final int BYTES = 16_000;
    private static final Map<String, String> SAMPLES = Map.of(
            "prose",
            "The order was handed to the carrier this morning, and should arrive within two working days. ",
            "log",
            "Completed 200 OK for order 48213 in 37 ms, warehouse=north, trace 4bf92f3577b34da6a3ce929d0e0e4736\n",
            "stack",
            "\tat org.springframework.web.servlet.DispatcherServlet.doDispatch(DispatcherServlet.java:1089)\n",
            "json",
            "{\"id\":48213,\"state\":\"paid\",\"total\":129.5,\"placed\":\"2026-01-05T10:15:30Z\",\"lines\":[1,2]},");

    @Param({"prose", "log", "stack", "json"})
    public String kind;

    private final Redactor redactor = Redactor.standard();
    private String text;

    @Setup
    public void fill() {
        text = SAMPLES.get(kind).repeat(BYTES).substring(0, BYTES);
        if (!redact().equals(text)) {
            throw new IllegalStateException("The sample is not clean");
        }
    }

    @Benchmark
    @OperationsPerInvocation(BYTES)
    public String redact() {
        return redactor.text(text);
    }
}
