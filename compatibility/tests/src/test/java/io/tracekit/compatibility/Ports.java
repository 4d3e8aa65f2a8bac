package io.tracekit.compatibility;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/**
 * Ports for processes that bind them seconds later. Each test JVM has a range of its own, below those that the system
 * hands out, so nothing else takes one meanwhile.
 */
final class Ports {
    private static final int RANGE = 1000;
    private static final int FIRST = 23_000 + RANGE * Integer.getInteger("fork", 0);

    private static int next = FIRST;

    private Ports() {}

    static synchronized int free() {
        while (next < FIRST + RANGE) {
            if (isFree(++next)) {
                return next;
            }
        }
        throw new IllegalStateException("No port is free above " + FIRST);
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 0, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
