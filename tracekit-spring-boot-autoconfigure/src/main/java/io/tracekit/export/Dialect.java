package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.io.IOException;
import java.util.Set;

/** What a backend takes, and in which form. */
public record Dialect(Set<Signal> signals, boolean json, boolean gzip) {

    public static Dialect otlp(boolean json, boolean gzip) {
        return new Dialect(Set.of(Signal.values()), json, gzip);
    }

    /** Finds out a backend's dialect, before the first request and again after a failure. */
    @FunctionalInterface
    public interface Handshake {

        Dialect with(Backend backend) throws IOException, InterruptedException;
    }
}
