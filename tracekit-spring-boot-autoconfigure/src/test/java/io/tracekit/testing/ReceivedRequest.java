package io.tracekit.testing;

import com.sun.net.httpserver.Headers;
import java.nio.charset.StandardCharsets;

/** A request that {@link FakeBackend} received. The body is already decompressed. */
public record ReceivedRequest(String method, String path, Headers headers, byte[] body) {

    public String header(String name) {
        return headers.getFirst(name);
    }

    public String text() {
        return new String(body, StandardCharsets.UTF_8);
    }
}
