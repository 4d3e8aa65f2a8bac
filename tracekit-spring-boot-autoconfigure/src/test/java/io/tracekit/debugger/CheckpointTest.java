package io.tracekit.debugger;

import static io.tracekit.debugger.DebuggerRig.ON_HIT;
import static io.tracekit.debugger.MonitoringBackend.POLL;
import static io.tracekit.debugger.MonitoringBackend.REGISTER;
import static io.tracekit.debugger.MonitoringBackend.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CheckpointTest {

    private static final String HERE = CheckpointTest.class.getName();

    @RegisterExtension
    final DebuggerRig rig = new DebuggerRig();

    @Test
    void registersEachTrueCallSiteOnceAndPollsAgain() {
        rig.startWith();
        Runnable lambda = () -> rig.debugger.checkpoint("shared", Map.of());
        for (int i = 0; i < 100; i++) {
            twoLines();
            lambda.run();
        }

        eventually(() -> rig.backend.bodies(REGISTER).size() == 3 && lastRequestIsAPoll());
        assertThat(rig.backend.bodies(REGISTER))
                .doesNotHaveDuplicates()
                .allSatisfy(site -> assertThat(site)
                        .containsEntry("service_name", "test-service")
                        .containsEntry("file_path", "io/tracekit/debugger/CheckpointTest.java")
                        .containsEntry("label", "shared"))
                .extracting(site -> site.get("function_name"))
                .containsExactly(
                        HERE + ".twoLines", HERE + ".twoLines", HERE + ".registersEachTrueCallSiteOnceAndPollsAgain");
    }

    @Test
    void findsARareSiteBehindABusyOneWithTheSameLabel() {
        rig.startWith();
        IntStream.range(0, 100_000).forEach(i -> rig.hit());

        rig.debugger.checkpoint("cart", () -> Map.of());

        assertThat(rig.debugger.report(false)).containsEntry("checkpoints", 2);
        assertThat(rig.supplied).hasValue(0);
    }

    @Test
    void onlyTheMatchingSiteCaptures() {
        rig.startWith();
        twoLines();
        eventually(() -> rig.backend.bodies(REGISTER).size() == 2);
        Object second = rig.backend.bodies(REGISTER).get(1).get("line_number");
        String byName = "{'id':'name','label':'shared','function_name':'" + HERE + ".twoLines','line_number':" + second;
        String byLine =
                "{'id':'line','file_path':'src/io/tracekit/debugger/CheckpointTest.java','line_number':" + second;
        String json = "{'breakpoints':[" + byName + "}," + byLine + "}]}";
        rig.backend.answerPolls(json);
        rig.backend.push("init", json);
        rig.awaitStatus("breakpoints", "id=line");

        eventually(() -> {
            rig.debugger.checkpoint("shared", Map.of("at", "elsewhere"));
            twoLines();
            return rig.snapshots().size() == 2;
        });

        assertThat(rig.snapshots()).allMatch(each -> each.get("variables").equals(Map.of("at", "second")));
    }

    @Test
    void anIdleCheckpointAllocatesLessThanAByte() {
        rig.startWith("{'id':'other'," + ON_HIT + "}");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<String, Object> variables = Map.of("n", 1);
        int calls = 2_000_000;
        rig.debugger.checkpoint("idle", variables);

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < calls; i++) {
            rig.debugger.checkpoint("idle", variables);
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(calls);
    }

    @Test
    void labelsBuiltFromDataAreBoundedAndRedacted() {
        rig.startWith("{'id':'b'," + ON_HIT + "}");
        for (int i = 0; i < 50_000; i++) {
            rig.debugger.checkpoint("for user" + i + "@example.com", Map.of());
        }

        rig.hit();

        assertThat(rig.snapshots()).hasSize(1);
        assertThat(rig.debugger.report(false)).containsEntry("checkpoints", CallSites.MAX_LABELS_PER_LINE + 1);
        eventually(() -> !rig.backend.bodies(REGISTER).isEmpty());
        assertThat(rig.backend.bodies(REGISTER).get(0)).containsEntry("label", "for [REDACTED:email]");
    }

    @Test
    void capturesOnceASecondUpToMaxCapturesWhateverPollsSay() {
        rig.startWith("{'id':'b','max_captures':3,'capture_count':1," + ON_HIT + "}");
        rig.hit();
        rig.hit();
        assertThat(rig.supplied).hasValue(1);
        rig.backend.answerPolls(
                "{'breakpoints':[{'id':'b','max_captures':3,'capture_count':1,'line_number':999," + ON_HIT + "}]}");
        rig.backend.push("breakpoint.activated", "");
        rig.awaitStatus("breakpoints", "line=999");

        rig.hitSlowly(5);

        assertThat(rig.snapshots()).hasSize(2);
        assertThat(rig.status("breakpoints").toString()).contains("reached max_captures");
    }

    @Test
    void capturesTwentyFiveASecondOverall() {
        rig.startWith(IntStream.range(0, 40)
                .mapToObj(i -> "{'id':" + i + "," + ON_HIT + "}")
                .toArray(String[]::new));

        rig.hit();

        assertThat(rig.snapshots()).hasSize(25);
        assertThat(rig.supplied).hasValue(1);
    }

    @Test
    void expiredDisabledConditionalAndUnreadableBreakpointsDoNotCapture() {
        rig.startWith(
                "{'id':'off','enabled':false," + ON_HIT + "}",
                "{'id':'if','condition':'n >'," + ON_HIT + "}",
                "{'id':'bad','expire_at':'soon'," + ON_HIT + "}",
                "7",
                "{'id':'brief','mode':null,'new':[],'expire_at':'2026-01-01T02:00:02.5000000001+02:00'," + ON_HIT
                        + "}");

        rig.hitSlowly(4);

        assertThat(rig.snapshots())
                .extracting(each -> each.get("breakpoint_id"))
                .containsExactly("brief", "brief");
        assertThat(rig.status("breakpoints").toString()).contains("disabled", "expired", "at position 4");
    }

    @Test
    void badArgumentsNeverReachTheCaller() {
        rig.startWith("{'id':'b','label':'x','function_name':'" + HERE + ".badArgumentsNeverReachTheCaller'}");
        List<Supplier<?>> suppliers = List.of(
                () -> {
                    throw new StackOverflowError();
                },
                () -> null,
                () -> Collections.unmodifiableMap(new HashMap<>(Map.of("a", 1))));
        rig.debugger.checkpoint(null, (Map<String, Object>) null);
        for (Supplier<?> supplier : suppliers) {
            rig.clock.advance(Duration.ofSeconds(1));
            rig.debugger.checkpoint("x", supplier);
        }

        assertThat(rig.snapshots())
                .extracting(each -> each.get("variables"))
                .containsExactly(Map.of(), Map.of("_type", "java.util.Collections$UnmodifiableMap"));
        assertThat(rig.status("breakpoints").toString()).contains("pass Map.of");
    }

    @Test
    void aLogpointSendsItsResultsAloneWhenItsConditionHolds() {
        rig.startWith("{'id':'b','mode':'logpoint','condition':'n == 2','capture_expressions':['n']," + ON_HIT + "}");

        rig.hitSlowly(3);

        assertThat(rig.snapshots()).hasSize(1);
        assertThat(rig.snapshots().get(0))
                .containsEntry("expression_results", Map.of("n", 2L))
                .containsEntry("variables", Map.of())
                .containsEntry("stack_trace", "");
    }

    @Test
    void aLogpointSendsAHundredRedactedResultsASecond() {
        rig.startWith("{'id':'b','mode':'logpoint','condition':'n >= 200','capture_expressions':['who'],'label':'log',"
                + "'function_name':'" + HERE + ".aLogpointSendsAHundredRedactedResultsASecond'}");

        for (int i = 0; i < 500; i++) {
            rig.debugger.checkpoint("log", Map.of("n", i, "who", "ann@example.com"));
        }

        assertThat(rig.snapshots())
                .hasSize(100)
                .extracting(each -> each.get("expression_results"))
                .containsOnly(Map.of("who", "[REDACTED:email]"));
    }

    private void twoLines() {
        rig.debugger.checkpoint("shared", Map.of("at", "first"));
        rig.debugger.checkpoint("shared", Map.of("at", "second"));
    }

    private boolean lastRequestIsAPoll() {
        var requests = rig.backend.http.requests();
        return requests.get(requests.size() - 1).path().equals(POLL);
    }
}
