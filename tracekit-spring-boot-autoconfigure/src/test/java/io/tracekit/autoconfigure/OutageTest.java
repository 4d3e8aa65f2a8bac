package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import io.micrometer.core.instrument.MeterRegistry;
import io.tracekit.export.Exporter;
import io.tracekit.testing.FakeBackend;
import io.tracekit.testing.HostileBackend;
import io.tracekit.testing.HostileBackend.Fault;
import io.tracekit.testing.TracedApplication;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class OutageTest {

    private static final String TRACES = "$.destinations.endpoint.traces.";
    private static final String BREAKPOINT = "{\"breakpoints\":[{\"id\":\"b1\",\"label\":\"cart\",\"function_name\":\""
            + OutageTest.class.getName() + ".checkpoint\"}]}";

    @Test
    void theApplicationIsUntouchedByEveryFaultAndShowsItsFigures(@TempDir Path spool) throws IOException {
        try (HostileBackend backend = new HostileBackend((path, body) -> path.startsWith("/sdk") ? BREAKPOINT : "");
                TracedApplication app = new TracedApplication(Ping.class)) {
            app.with("tracekit.endpoint=" + backend.url(), "tracekit.export.timeout=300ms")
                    .with("tracekit.export.spool.directory=" + spool, "tracekit.enable-code-monitoring=true")
                    .with("tracekit.code-monitoring.poll-interval=1s")
                    .with("management.endpoints.web.exposure.include=tracekit")
                    .start();
            long threads = ourThreads();
            Set<Thread> atStart = Thread.getAllStackTraces().keySet();
            for (Fault fault : Fault.values()) {
                backend.misbehave(fault, "/");
                assertThat(app.get("/ping").body()).isEqualTo("pong");
                await().pollInterval(Duration.ofMillis(10)).until(() -> {
                    app.sdk().flush(Duration.ofMillis(20));
                    return fault == Fault.REFUSES || backend.faults() > 0;
                });
                assertThat(app.get("/ping").body()).isEqualTo("pong");
                addsUp(status(app));
                backend.recover();
            }
            await().atMost(Duration.ofSeconds(60)).until(() -> app.sdk().flush(Duration.ofSeconds(1)));
            await().atMost(Duration.ofSeconds(60)).until(() -> checkpoint(app) > 0);

            DocumentContext status = status(app);
            addsUp(status);
            assertThat(status.read(TRACES + "produced", Long.class)).isEqualTo(2L * Fault.values().length);
            assertThat(meter(app, "sent", "traces")).isEqualTo(status.read(TRACES + "sent", Double.class));
            assertThat(meter(app, "sent", "traces") + meter(app, "queued", "traces") + meter(app, "dropped", "traces"))
                    .isEqualTo(meter(app, "produced", "traces"));
            assertThat(status.read("$.destinations.endpoint.spool.state", String.class))
                    .isEqualTo("ok");
            assertThat(ourThreads()).isLessThan(threads + Fault.values().length);
            await().atMost(Duration.ofSeconds(30))
                    .pollDelay(Duration.ZERO)
                    .untilAsserted(() -> assertThat(heldSince(atStart)).isEmpty());
        }
    }

    @Test
    void everyDestinationButTheConsoleIsSpooled(@TempDir Path spool) {
        try (FakeBackend backend = new FakeBackend()) {
            new ApplicationContextRunner()
                    .withConfiguration(AutoConfigurations.of(TracekitExportAutoConfiguration.class))
                    .withPropertyValues(
                            "tracekit.endpoint=" + backend.url(),
                            "tracekit.sentry.dsn=http://fakekey@127.0.0.1:" + backend.port() + "/1",
                            "tracekit.console.enabled=true",
                            "tracekit.local-ui-port=" + backend.port(),
                            "tracekit.export.spool.directory=" + spool)
                    .run(context -> assertThat(context.getBean(Exporter.class).allDestinations())
                            .hasSize(3));
        }

        assertThat(spool.toFile().list()).containsExactlyInAnyOrder("endpoint", "sentry");
    }

    private static double checkpoint(TracedApplication app) {
        app.sdk().captureSnapshot("cart", Map.of("items", 3));
        return meter(app, "sent", "snapshots");
    }

    private static void addsUp(DocumentContext status) {
        Map<String, Integer> dropped = status.read(TRACES + "dropped");
        assertThat(status.read(TRACES + "sent", Integer.class)
                        + status.read(TRACES + "queued", Integer.class)
                        + dropped.values().stream().mapToInt(Integer::intValue).sum())
                .isEqualTo(status.read(TRACES + "produced", Integer.class));
    }

    private static DocumentContext status(TracedApplication app) {
        return JsonPath.parse(app.get("/actuator/tracekit").body());
    }

    private static double meter(TracedApplication app, String name, String signal) {
        return app
                .bean(MeterRegistry.class)
                .get("tracekit.export." + name)
                .tags("destination", "endpoint", "signal", signal)
                .meters()
                .stream()
                .mapToDouble(meter -> meter.measure().iterator().next().getValue())
                .sum();
    }

    private static long ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("tracekit-"))
                .count();
    }

    /** Our new threads, except the idle ones of the HTTP client's pool, whose number depends on timing. */
    private static List<Thread> heldSince(Set<Thread> earlier) {
        Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
        return stacks.keySet().stream()
                .filter(thread -> thread.getName().startsWith("tracekit-") && !earlier.contains(thread))
                .filter(thread -> !thread.getName().equals("tracekit-http")
                        || Arrays.stream(stacks.get(thread))
                                .noneMatch(frame -> frame.getMethodName().equals("getTask")))
                .toList();
    }

    @RestController
    static class Ping {

        @GetMapping("/ping")
        String ping() {
            return "pong";
        }
    }
}
