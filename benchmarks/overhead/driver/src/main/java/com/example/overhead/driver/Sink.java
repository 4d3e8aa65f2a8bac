package com.example.overhead.driver;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPInputStream;

/** One variant's backend. It counts OTLP spans and Sentry transactions, and accepts everything else. */
final class Sink implements AutoCloseable {

    /** The field numbers that lead from a request to its spans. */
    private static final int[] PATH_TO_SPANS = {1, 2, 2};

    private final HttpServer server;
    private final AtomicLong spans = new AtomicLong();

    Sink() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::handle);
        server.start();
    }

    String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    long spans() {
        return spans.get();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean gzip = "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
            InputStream in = gzip ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody();
            byte[] body = in.readAllBytes();
            String path = exchange.getRequestURI().getPath();
            if (path.equals("/v1/traces")) {
                spans.addAndGet(count(ByteBuffer.wrap(body), 0));
            } else if (new String(body, StandardCharsets.ISO_8859_1).contains("\"type\":\"transaction\"")) {
                spans.incrementAndGet();
            }
            exchange.sendResponseHeaders(200, -1);
        }
    }

    /** On the way to the spans, every field is length-delimited. */
    private static long count(ByteBuffer message, int depth) {
        if (depth == PATH_TO_SPANS.length) {
            return 1;
        }
        long count = 0;
        while (message.hasRemaining()) {
            int field = varint(message) >>> 3;
            int length = varint(message);
            if (field == PATH_TO_SPANS[depth]) {
                count += count(message.slice(message.position(), length), depth + 1);
            }
            message.position(message.position() + length);
        }
        return count;
    }

    private static int varint(ByteBuffer in) {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
