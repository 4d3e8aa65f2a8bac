package com.example.overhead.driver;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A variant's JVM and its sink. */
final class RunningVariant implements AutoCloseable {

    private static final long NANOS_PER_TICK = 10_000_000;
    private static final long QUIET_COMPILER_NANOS = 100_000_000;
    private static final int QUIET_ROUNDS = 2;
    private static final int START_POLLS = 12_000;
    private static final String COMMON = "-Xms512m -Xmx512m -XX:+UseG1GC -XX:-UseDynamicNumberOfCompilerThreads"
            + " -Dserver.address=127.0.0.1 -Dserver.tomcat.max-keep-alive-requests=-1 -Dserver.tomcat.accept-count=1024"
            + " -Dspring.application.name=measured";

    private final Variant variant;
    private final Sink sink = new Sink();
    private final Process process;
    private final int port;
    private long expectedSpans;

    /** Returns once the application has started. */
    RunningVariant(Variant variant) throws IOException, InterruptedException {
        this.variant = variant;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
        String options =
                COMMON + " " + variant.options().replace("SINK", sink.address()) + " " + System.getProperty("jvm", "");
        command.addAll(List.of(options.strip().split("\\s+", -1)));
        command.addAll(List.of("-Dserver.port=" + port, "-jar", variant.jar().toString()));
        Path log = Path.of("benchmarks/overhead/driver/target", variant.name() + ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        for (int polls = 0; !Files.readString(log).contains("Started MeasuredApplication"); polls++) {
            if (process.waitFor(10, TimeUnit.MILLISECONDS) || polls == START_POLLS) {
                throw new IOException(variant.name() + " did not start; see " + log);
            }
        }
    }

    Variant variant() {
        return variant;
    }

    long load(String path, int connections, Duration time) throws IOException {
        long requests = Load.run(port, path, connections, time);
        expectedSpans += requests * (path.equals("/hello") ? 1 : variant.spansWithQueries());
        return requests;
    }

    /** Loads it until the JIT compilers are nearly idle, or the time is up. */
    void warmUp(int maxSeconds) throws IOException {
        long compiled = 0;
        for (int quiet = 0, second = 0; second < maxSeconds && quiet < QUIET_ROUNDS; second += 2) {
            load("/hello", Overhead.CONNECTIONS, Duration.ofSeconds(1));
            load("/orders/42", Overhead.CONNECTIONS, Duration.ofSeconds(1));
            allocatedBytes();
            long before = compiled;
            compiled = compilerNanos();
            quiet = compiled - before < QUIET_COMPILER_NANOS ? quiet + 1 : 0;
        }
    }

    long expectedSpans() {
        return expectedSpans;
    }

    long deliveredSpans() {
        return sink.spans();
    }

    long allocatedBytes() throws IOException {
        expectedSpans++;
        try (InputStream in =
                URI.create("http://127.0.0.1:" + port + "/allocated").toURL().openStream()) {
            return Long.parseLong(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
        }
    }

    long cpuNanos() throws IOException {
        return cpuNanos(Files.readString(Path.of("/proc/" + process.pid() + "/stat")));
    }

    /** What the JIT compilers used, which a long-running service no longer pays. */
    long compilerNanos() throws IOException {
        long nanos = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/" + process.pid() + "/task"))) {
            for (Path thread : threads) {
                nanos += compilerNanos(thread);
            }
        }
        return nanos;
    }

    private static long compilerNanos(Path thread) throws IOException {
        try {
            String stat = Files.readString(thread.resolve("stat"));
            return stat.contains("CompilerThre") ? cpuNanos(stat) : 0;
        } catch (NoSuchFileException ended) {
            return 0;
        }
    }

    private static long cpuNanos(String stat) {
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(fields[11]) + Long.parseLong(fields[12])) * NANOS_PER_TICK;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        sink.close();
    }
}
