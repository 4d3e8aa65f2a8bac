package com.example.overhead.driver;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** Keeps one request in flight on each of some connections, from one thread, so that the server has the other core. */
final class Load {

    private static final long STALL_MILLIS = 60_000;

    private Load() {}

    /** Returns how many requests were answered. Any status but 200 ends the run. */
    static long run(int port, String path, int connections, Duration time) throws IOException {
        byte[] request = ("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nUser-Agent: overhead/1.0\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII);
        try (Selector selector = Selector.open()) {
            for (int i = 0; i < connections; i++) {
                SocketChannel channel =
                        SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true).write(ByteBuffer.wrap(request));
                channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, ByteBuffer.allocate(4096));
            }
            long end = System.nanoTime() + time.toNanos();
            long answered = 0;
            for (int open = connections; open > 0; selector.selectedKeys().clear()) {
                if (selector.select(STALL_MILLIS) == 0) {
                    throw new IOException("No answer on port " + port);
                }
                for (SelectionKey key : selector.selectedKeys()) {
                    SocketChannel channel = (SocketChannel) key.channel();
                    if (!readAnswer(channel, (ByteBuffer) key.attachment())) {
                        continue;
                    }
                    answered++;
                    if (System.nanoTime() < end) {
                        channel.write(ByteBuffer.wrap(request));
                    } else {
                        channel.close();
                        open--;
                    }
                }
            }
            return answered;
        }
    }

    private static boolean readAnswer(SocketChannel channel, ByteBuffer buffer) throws IOException {
        if (channel.read(buffer) < 0) {
            throw new IOException("The server closed a connection");
        }
        String text = StandardCharsets.ISO_8859_1
                .decode(buffer.slice(0, buffer.position()))
                .toString();
        // Each answer is one JSON object, chunked or with a length.
        if (!text.endsWith(text.contains("chunked") ? "\r\n0\r\n\r\n" : "}")) {
            return false;
        }
        if (!text.startsWith("HTTP/1.1 200")) {
            throw new IOException("Unexpected answer: " + text);
        }
        buffer.clear();
        return true;
    }
}
