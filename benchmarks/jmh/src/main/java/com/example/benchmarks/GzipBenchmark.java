package com.example.benchmarks;

import io.opentelemetry.api.trace.Span;
import io.tracekit.TracekitSdk;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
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

/** Compressing the library's own encoding of requests with three queries, for each span. It prints the sizes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class GzipBenchmark {
    private static final int REQUESTS = 250;
    private static final int SPANS = REQUESTS * 4;

    @Param({"1", "3", "6"})
    public int level;

    private byte[] batch;
    private byte[] output;

    @Setup
    public void record() throws IOException {
        try (MonitoredApplication application = new MonitoredApplication()) {
            TracekitSdk tracekit = application.sdk();
            batch = application.tracesOf(() -> {
                for (int id = 0; id < REQUESTS; id++) {
                    request(tracekit, id);
                }
            });
        }
        output = new byte[batch.length];
        System.out.printf("%d bytes a span become %d%n", batch.length / SPANS, compress() / SPANS);
    }

    @Benchmark
    @OperationsPerInvocation(SPANS)
    public int compress() {
        Deflater deflater = new Deflater(level, true);
        deflater.setInput(batch);
        deflater.finish();
        int size = deflater.deflate(output);
        deflater.end();
        return size;
    }

    private static void request(TracekitSdk tracekit, int id) {
        tracekit.trace("GET /orders/{id}", () -> {
            Span.current()
                    .setAttribute("http.request.method", "GET")
                    .setAttribute("http.route", "/orders/{id}")
                    .setAttribute("http.response.status_code", 200)
                    .setAttribute("url.path", "/orders/" + id)
                    .setAttribute("client.address", "10.0.0." + id)
                    .setAttribute("user_agent.original", "overhead/1.0");
            for (String column : new String[] {"customer", "total", "state"}) {
                tracekit.trace(
                        "SELECT orders",
                        () -> Span.current()
                                .setAttribute("db.system.name", "h2database")
                                .setAttribute("db.operation.name", "SELECT")
                                .setAttribute("db.collection.name", "orders")
                                .setAttribute("db.query.summary", "SELECT orders")
                                .setAttribute("db.query.text", "select " + column + " from orders where id = ?"));
            }
        });
    }
}
