package io.tracekit.console.http;

import io.tracekit.otlp.MalformedPayloadException;
import io.tracekit.otlp.OversizedPayloadException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads request bodies within bounds on size, rate and memory, which all the routes that take telemetry share. */
public final class Intake {

    static final int MAX_BODY_BYTES = 10 << 20;

    private static final int CHUNK_BYTES = 64 << 10;
    private static final int CHUNKS_IN_FLIGHT = 256;
    private static final int BYTES_PER_SECOND = 8 << 20;
    private static final int BURST_BYTES = 64 << 20;
    private static final int PATIENCE_SECONDS = 3;

    private final Semaphore chunksInFlight = new Semaphore(CHUNKS_IN_FLIGHT);
    private final Semaphore decoder = new Semaphore(1, true);
    private final Allowance allowance;

    public Intake(LongSupplier nanoTime) {
        allowance = new Allowance(BYTES_PER_SECOND, BURST_BYTES, nanoTime);
    }

    /** Hands the unpacked body to the work. One body is worked on at a time, since its tree is many times its size. */
    public Response accept(Request request, Function<byte[], Response> work) throws IOException {
        allowance.admit(CHUNK_BYTES);
        List<byte[]> chunks = new ArrayList<>();
        try {
            read(request, chunks);
            if (!decoder.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw HttpProblem.busy();
            }
            try {
                return work.apply(join(chunks));
            } finally {
                decoder.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpProblem.busy();
        } finally {
            chunksInFlight.release(chunks.size());
        }
    }

    private void read(Request request, List<byte[]> chunks) throws IOException {
        try (InputStream in = unpacked(request)) {
            int size = 0;
            for (byte[] chunk = in.readNBytes(CHUNK_BYTES); chunk.length > 0; chunk = in.readNBytes(CHUNK_BYTES)) {
                allowance.charge(chunk.length);
                size += chunk.length;
                if (size > MAX_BODY_BYTES) {
                    throw new OversizedPayloadException("the request is larger than 10 MB; send smaller batches");
                }
                if (!chunksInFlight.tryAcquire()) {
                    throw HttpProblem.busy();
                }
                chunks.add(chunk);
            }
        } catch (ZipException | EOFException | StackOverflowError e) {
            // Older JDKs recurse once for each empty member of a gzip stream.
            throw new MalformedPayloadException("the body is marked as gzip, but it is damaged, cut short or not gzip");
        }
    }

    private static InputStream unpacked(Request request) throws IOException {
        InputStream body = new FilterInputStream(request.body()) {
            @Override
            public void close() {
                // Closing frees the inflater. The router still has to read what is left of the body.
            }
        };
        return switch (request.header("Content-Encoding").toLowerCase(Locale.ROOT)) {
            case "", "identity" -> body;
            case "gzip", "x-gzip" -> new GZIPInputStream(body, 8192);
            default -> throw new HttpProblem(415, "Content-Encoding must be gzip, or absent.");
        };
    }

    private static byte[] join(List<byte[]> chunks) {
        byte[] whole = new byte[chunks.stream().mapToInt(chunk -> chunk.length).sum()];
        for (int i = 0; i < chunks.size(); i++) {
            byte[] chunk = chunks.set(i, new byte[0]);
            System.arraycopy(chunk, 0, whole, i * CHUNK_BYTES, chunk.length);
        }
        return whole;
    }
}
