package io.tracekit.testing;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.GZIPInputStream;

/** A backend on loopback that records each request. It accepts OTLP, and answers 404 to routes it was not given. */
public final class FakeBackend implements AutoCloseable {

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, Route> routes = new ConcurrentHashMap<>();
    private final List<ReceivedRequest> requests = new CopyOnWriteArrayList<>();

    public FakeBackend() {
        this(0);
    }

    public FakeBackend(int port) {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + port());
    }

    /** Sets the answer to one exact path. */
    public void on(String path, Route route) {
        routes.put(path, route);
    }

    public void on(String path, int status, String body) {
        on(path, (request, exchange) -> reply(exchange, status, body));
    }

    public List<ReceivedRequest> requests(String path) {
        return requests.stream().filter(request -> request.path().equals(path)).toList();
    }

    public List<ReceivedRequest> requests() {
        return List.copyOf(requests);
    }

    /** Decodes what came to a path with one of the generated OTLP classes. */
    public <T> List<T> decoded(String path, Parser<T> parser) {
        return requests(path).stream().map(request -> decode(request, parser)).toList();
    }

    public List<ReceivedSpan> spans() {
        return decoded("/v1/traces", ExportTraceServiceRequest.parser()).stream()
                .flatMap(request -> ReceivedSpan.of(request).stream())
                .toList();
    }

    public void clear() {
        requests.clear();
    }

    public static <T> T decode(ReceivedRequest request, Parser<T> parser) {
        try {
            return parser.parseFrom(request.body());
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError("Not valid OTLP", e);
        }
    }

    public static void reply(HttpExchange exchange, int status, String body) throws IOException {
        reply(exchange, status, body.getBytes(StandardCharsets.UTF_8));
    }

    public static void reply(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean gzip = "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
            InputStream body = gzip ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody();
            String path = exchange.getRequestURI().getRawPath();
            ReceivedRequest request = new ReceivedRequest(
                    exchange.getRequestMethod(), path, exchange.getRequestHeaders(), body.readAllBytes());
            requests.add(request);
            Route route = routes.get(path);
            if (route != null) {
                route.answer(request, exchange);
            } else {
                reply(exchange, path.contains("/v1/") ? 200 : 404, "");
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    /** May block, to hold a stream open. It is interrupted when the backend closes. */
    public interface Route {
        void answer(ReceivedRequest request, HttpExchange exchange) throws IOException, InterruptedException;
    }
}
