package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;

/** Asks what is listening on the console's port: our console, TraceKit's own Local UI, or something unrelated. */
public final class ConsoleHandshake implements Dialect.Handshake {

    private static final Duration TIMEOUT = Duration.ofMillis(500);

    @Override
    public Dialect with(Backend backend) throws IOException, InterruptedException {
        try (Response health = backend.withTimeout(TIMEOUT).get("/api/health", "application/json")) {
            if (health.status() != 200) {
                return new Dialect(Set.of(), false, false);
            }
            boolean ours = new String(health.body(), StandardCharsets.UTF_8).contains("\"tracekit-console\"");
            return ours ? Dialect.otlp(false, false) : new Dialect(Set.of(Signal.TRACES), true, false);
        }
    }
}
