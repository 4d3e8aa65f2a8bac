package io.tracekit.export;

import io.tracekit.otlp.SentryEnvelopes;
import io.tracekit.otlp.Signal;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends errors to anything that takes Sentry envelopes. Each of its batches is one envelope with one error. */
final class SentrySender implements Sender {

    private final Backend backend;
    private final boolean gzip;
    private final Clock clock;
    private Instant limitedUntil = Instant.MIN;

    SentrySender(Backend backend, boolean gzip, Clock clock) {
        this.backend = backend;
        this.gzip = gzip;
        this.clock = clock;
    }

    @Override
    public boolean errorsOnly() {
        return true;
    }

    @Override
    public List<Batch> select(Batch batch) {
        return SentryEnvelopes.of(batch.body()).stream()
                .map(envelope -> new Batch(Signal.TRACES, envelope, 1, true))
                .toList();
    }

    @Override
    public Outcome send(Batch batch) throws IOException, InterruptedException {
        if (clock.instant().isBefore(limitedUntil)) {
            return new Outcome.RateLimited();
        }
        try (Response response = backend.post(
                "/envelope/",
                "application/x-sentry-envelope",
                gzip ? "gzip" : null,
                gzip ? Gzip.compress(batch.body()) : batch.body())) {
            response.bodyOrEmpty();
            Instant now = clock.instant();
            Duration limit = SentryRateLimit.of(response.status(), response.headers(), now);
            limitedUntil = now.plus(limit);
            if (response.isSuccess()) {
                return new Outcome.Accepted(0, "");
            }
            return response.status() == 429
                    ? new Outcome.RateLimited()
                    : Outcome.ofFailure(response, now, "tracekit.sentry.dsn", "tracekit.sentry.dsn");
        }
    }

    @Override
    public List<Batch> halve(Batch batch) {
        return List.of();
    }

    @Override
    public byte @Nullable [] trim(Batch batch) {
        return SentryEnvelopes.trim(batch.body());
    }
}
