package io.tracekit.export;

import io.tracekit.otlp.OtlpCodec;
import io.tracekit.otlp.PartialSuccess;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Makes one attempt to send a batch, and reads the answer as the OTLP specification says. Not thread-safe. */
final class OtlpSender {

    private final Backend backend;
    private final Dialect.Handshake handshake;
    private final Clock clock;
    private @Nullable Dialect agreed;

    OtlpSender(Backend backend, Dialect.Handshake handshake, Clock clock) {
        this.backend = backend;
        this.handshake = handshake;
        this.clock = clock;
    }

    Outcome send(Batch batch) throws InterruptedException {
        try {
            Dialect dialect = agreed == null ? handshake.with(backend) : agreed;
            if (!dialect.signals().contains(batch.signal())) {
                agreed = null;
                return new Outcome.NotOffered();
            }
            agreed = dialect;
            return post(batch, dialect);
        } catch (IOException e) {
            // Whoever answers on this port next may be another program.
            agreed = null;
            return new Outcome.Retry(e.toString(), Duration.ZERO);
        }
    }

    private Outcome post(Batch batch, Dialect dialect) throws IOException, InterruptedException {
        byte[] body = dialect.json() ? OtlpCodec.toJson(batch.signal(), batch.body()) : batch.body();
        try (Response response = backend.post(
                batch.signal().path(),
                dialect.json() ? "application/json" : "application/x-protobuf",
                dialect.gzip() ? "gzip" : null,
                dialect.gzip() ? gzip(body) : body)) {
            byte[] answer = response.bodyOrEmpty();
            if (response.isSuccess()) {
                PartialSuccess partial = PartialSuccess.read(answer, dialect.json());
                return new Outcome.Accepted(partial.rejected(), partial.message());
            }
            return response.isNotOffered() ? new Outcome.NotOffered() : failure(response);
        }
    }

    private Outcome failure(Response response) {
        String status = "HTTP " + response.status();
        return switch (response.status()) {
            case 429, 502, 503, 504 ->
                new Outcome.Retry(
                        status,
                        RetryAfter.parse(
                                response.headers().firstValue("Retry-After").orElse(""), clock.instant()));
            case 413 -> new Outcome.TooLarge();
            case 401, 403 -> new Outcome.Refused(status + "; check tracekit.api-key and tracekit.headers");
            case 301, 302, 303, 307, 308 ->
                new Outcome.Refused(status + ", a redirect that is not followed; set tracekit.endpoint to its target");
            default -> new Outcome.Refused(status);
        };
    }

    private static byte[] gzip(byte[] body) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream(body.length / 4);
        try (GZIPOutputStream out = new FastGzip(compressed)) {
            out.write(body);
        }
        return compressed.toByteArray();
    }

    private static final class FastGzip extends GZIPOutputStream {

        FastGzip(ByteArrayOutputStream out) throws IOException {
            super(out, 8192);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
