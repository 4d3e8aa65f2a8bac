package io.tracekit.compatibility;

import io.tracekit.testing.FakeBackend;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;

/** Gives a {@link FakeBackend} the code-monitoring routes for one service. */
final class MonitoringBackend {

    static final String CAPTURE = "/sdk/snapshots/capture";
    static final String REGISTER = "/sdk/snapshots/auto-register";

    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final List<String> breakpoints = new CopyOnWriteArrayList<>();
    private volatile boolean killed;

    MonitoringBackend(FakeBackend backend, String service) {
        backend.on(CAPTURE, 201, "{}");
        backend.on(REGISTER, 201, "{}");
        backend.on(
                "/sdk/snapshots/active/" + service,
                (request, exchange) -> FakeBackend.reply(
                        exchange,
                        200,
                        "{\"sse_endpoint\":\"/events\",\"kill_switch\":" + killed + ",\"breakpoints\":" + breakpoints
                                + "}"));
        backend.on("/events", (request, exchange) -> {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().flush();
                exchange.getResponseBody().write(events.take().getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    void create(String breakpoint) {
        breakpoints.add(breakpoint);
        push("breakpoint_created", breakpoint);
    }

    void delete(String id) {
        String field = "\"id\":\"" + id + "\"";
        breakpoints.removeIf(breakpoint -> breakpoint.contains(field));
        push("breakpoint_deleted", "{" + field + "}");
    }

    void killSwitch(boolean enabled) {
        killed = enabled;
        push("kill_switch", "{\"enabled\":" + enabled + "}");
    }

    private void push(String event, String data) {
        events.add("event: " + event + "\ndata: " + data + "\n\n");
    }
}
