package io.tracekit.debugger;

import static io.tracekit.debugger.DebuggerRig.ON_HIT;
import static io.tracekit.debugger.MonitoringBackend.REGISTER;
import static io.tracekit.debugger.MonitoringBackend.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StatusTest {

    private static final String STATUS = "/sdk/snapshots/status";

    @RegisterExtension
    final DebuggerRig rig = new DebuggerRig();

    @Test
    void eachChangeOfStatusIsSent() {
        rig.backend.http.on(STATUS, 200, "");
        rig.startWith("{'id':'b','condition':'n = 1'," + ON_HIT + "}");
        eventually(() -> rig.backend.bodies(STATUS).toString().contains("at position 3"));

        rig.backend.push("breakpoint_updated", "{'id':'b'," + ON_HIT + "}");

        eventually(() -> rig.backend.bodies(STATUS).toString().contains("state=armed"));
        assertThat(rig.backend.bodies(STATUS)).hasSize(2).noneMatch(body -> body.containsKey("build_outputs"));
    }

    @Test
    void aBackendWithoutTheRouteIsNotToldAgain() {
        rig.backend.http.on(STATUS, 404, "");
        rig.startWith("{'id':'b'," + ON_HIT + "}");
        eventually(() -> rig.backend.bodies(STATUS).size() == 1);
        AtomicInteger rounds = new AtomicInteger();
        rig.debugger.watch(targets -> rounds.incrementAndGet());

        rig.backend.push("breakpoint_updated", "{'id':'b','enabled':false," + ON_HIT + "}");
        eventually(() -> rounds.get() >= 2);

        assertThat(rig.backend.bodies(STATUS)).hasSize(1);
    }

    @Test
    void aNewInstanceOfTheBackendIsToldOfEveryCheckpointAgain() {
        rig.backend.answerPolls("{'sse_endpoint':'/events','instance':'first'}");
        rig.start();
        rig.awaitStatus("stream", "connected");
        rig.hit();
        eventually(() -> rig.backend.bodies(REGISTER).size() == 1);

        rig.backend.answerPolls("{'sse_endpoint':'/events','instance':'second'}");
        rig.backend.push("breakpoint.activated", "{}");

        eventually(() -> rig.backend.bodies(REGISTER).size() == 2);
        assertThat(rig.backend.bodies(REGISTER))
                .allMatch(body -> body.get("label").equals("cart"));
    }
}
