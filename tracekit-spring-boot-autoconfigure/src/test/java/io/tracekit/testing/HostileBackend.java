package io.tracekit.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A backend on a bare loopback socket, which can misbehave in ways that an HTTP server would not allow. */
public final class HostileBackend implements AutoCloseable {

    public enum Fault {
        REFUSES,
        NEVER_ANSWERS,
        DRIPS_HEADERS,
        DRIPS_BODY,
        RESETS_MID_REQUEST,
        RESETS_MID_ANSWER,
        STATUS_413,
        STATUS_429,
        STATUS_500,
        STATUS_503,
        GARBAGE,
        GARBAGE_BODY,
        ENDLESS_BODY,
        FLAPS
    }

    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");
    private static final String OPEN_ENDED = "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n";

    private final BiFunction<String, byte[], String> healthy;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final AtomicInteger faults = new AtomicInteger();
    private final int port;
    private volatile ServerSocket listener;
    private volatile Fault fault;
    private volatile String faultyPaths = "/";

    /** While it is healthy, it answers 200 with what the function makes of a request's path and body. */
    public HostileBackend(BiFunction<String, byte[], String> healthy) {
        this.healthy = healthy;
        listen(0);
        port = listener.getLocalPort();
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + port);
    }

    public void misbehave(Fault next, String pathPrefix) throws IOException {
        faults.set(0);
        faultyPaths = pathPrefix;
        fault = next;
        if (next == Fault.REFUSES) {
            listener.close();
        }
    }

    public void recover() {
        fault = null;
        if (listener.isClosed()) {
            listen(port);
        }
    }

    /** How many requests have met the current fault. */
    public int faults() {
        return faults.get();
    }

    /** A stalled connection stays open until the client gives it up. */
    public int openConnections() {
        return connections.size();
    }

    @Override
    public void close() throws IOException {
        fault = null;
        listener.close();
        for (Socket socket : connections) {
            socket.close();
        }
        threads.shutdownNow();
    }

    /** Reads a request up to its empty line. */
    public static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private void listen(int wanted) {
        try {
            ServerSocket server = new ServerSocket();
            server.setReuseAddress(true);
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), wanted));
            listener = server;
            threads.submit(() -> {
                while (true) {
                    Socket socket = server.accept();
                    connections.add(socket);
                    threads.submit(() -> serve(socket));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Void serve(Socket socket) throws IOException {
        try (socket) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            String head = readHead(in);
            String path = head.split(" ", 3)[1];
            Fault now = path.startsWith(faultyPaths) ? fault : null;
            int count = now == null ? 0 : faults.incrementAndGet();
            if (now == Fault.RESETS_MID_REQUEST || (now == Fault.FLAPS && count % 3 != 0)) {
                socket.setSoLinger(true, 0);
                return null;
            }
            Matcher length = LENGTH.matcher(head);
            byte[] body = in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0);
            if (now == null || now == Fault.FLAPS) {
                write(socket, OPEN_ENDED + healthy.apply(path, body));
            } else {
                commit(now, socket);
            }
            return null;
        } finally {
            connections.remove(socket);
        }
    }

    private void commit(Fault now, Socket socket) throws IOException {
        switch (now) {
            case REFUSES -> socket.setSoLinger(true, 0);
            case NEVER_ANSWERS -> socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            case DRIPS_HEADERS -> repeat(socket, "HTTP/1.1 200 OK\r\nX-Slow: ", "a");
            case DRIPS_BODY -> repeat(socket, OPEN_ENDED, " ");
            case ENDLESS_BODY -> repeat(socket, OPEN_ENDED, "x".repeat(1 << 20));
            case RESETS_MID_ANSWER -> {
                write(socket, "HTTP/1.1 200 OK\r\nContent-Length: 1000\r\n\r\n{\"break");
                socket.setSoLinger(true, 0);
            }
            case GARBAGE -> write(socket, garbage());
            case GARBAGE_BODY -> write(socket, OPEN_ENDED + garbage());
            default -> write(socket, OPEN_ENDED.replace("200 OK", now.name().substring("STATUS_".length()) + " No"));
        }
    }

    private void repeat(Socket socket, String first, String piece) throws IOException {
        write(socket, first);
        while (fault != null) {
            write(socket, piece);
            LockSupport.parkNanos(10_000_000);
        }
    }

    private static String garbage() {
        byte[] bytes = new byte[4096];
        new Random(7).nextBytes(bytes);
        return new String(bytes, ISO_8859_1);
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }
}
