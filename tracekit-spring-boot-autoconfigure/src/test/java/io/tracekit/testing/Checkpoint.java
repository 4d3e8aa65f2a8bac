package io.tracekit.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Map;

/** One checkpoint with a breakpoint on it, for tests that only need to see a snapshot. */
public final class Checkpoint {

    private static final String CAPTURE = "/sdk/snapshots/capture";

    private Checkpoint() {}

    /** Switches code monitoring on and sets the breakpoint. Call it before the application starts. */
    public static TracedApplication armedIn(TracedApplication app) {
        String breakpoints = """
                {"breakpoints":[{"id":"b","label":"here","function_name":"%s.pass"}]}""";
        app.backend().on("/sdk/snapshots/active/test-service", 200, breakpoints.formatted(Checkpoint.class.getName()));
        app.backend().on(CAPTURE, 201, "");
        return app.with("tracekit.enable-code-monitoring=true");
    }

    /** Passes the checkpoint until a snapshot arrives, and returns its JSON. */
    public static String snapshot(TracedApplication app, Map<String, ?> variables) {
        await().atMost(Duration.ofSeconds(30))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    pass(app, variables);
                    return !app.backend().requests(CAPTURE).isEmpty();
                });
        return app.backend().requests(CAPTURE).get(0).text();
    }

    private static void pass(TracedApplication app, Map<String, ?> variables) {
        app.sdk().captureSnapshot("here", variables);
    }
}
