package io.tracekit.console;

import static io.tracekit.console.TestSpans.attribute;
import static io.tracekit.console.TestSpans.from;
import static io.tracekit.console.TestSpans.span;
import static io.tracekit.console.TestSpans.traceId;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.console.store.Retention;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConsoleRetentionTest {

    @AutoClose
    private RunningConsole console;

    @BeforeEach
    void start() throws Exception {
        console = new RunningConsole(new Retention(3, Duration.ofHours(1), 100_000));
    }

    @Test
    void dropsTheFirstToArrivePastTheCount() throws Exception {
        for (int trace = 1; trace <= 4; trace++) {
            console.post("/v1/traces", from("shop", span(trace, 1, 0, -trace, 5)));
        }

        assertOnlyTheFirstExpiredBy("count");
    }

    @Test
    void countsAgeFromArrivalAndNotFromTheSendersClock() throws Exception {
        console.post("/v1/traces", from("shop", span(1, 1, 0, 0, 5)));
        console.advance(Duration.ofMinutes(59));
        console.post("/v1/traces", from("shop", span(2, 1, 0, 0, 5), span(1, 2, 1, 0, 5)));
        assertThat(console.read("/api/traces", "total")).isEqualTo(2);
        console.advance(Duration.ofMinutes(1));

        assertOnlyTheFirstExpiredBy("age");
        console.advance(Duration.ofHours(1));
        assertThat(console.read("/api/status", "traces.bytes")).isEqualTo(0);
    }

    @Test
    void staysWithinItsMemory() throws Exception {
        for (int trace = 1; trace <= 3; trace++) {
            console.post(
                    "/v1/traces",
                    from("shop", span(trace, 1, 0, 0, 5).addAttributes(attribute("a", "x".repeat(35_000)))));
        }

        assertOnlyTheFirstExpiredBy("memory");
    }

    @Test
    void oneHugeTraceDoesNotPushOutTheOthers() throws Exception {
        console.post("/v1/traces", from("shop", span(1, 1, 0, 0, 5)));
        console.post("/v1/traces", from("shop", span(2, 1, 0, 0, 5).addAttributes(attribute("a", "€".repeat(60_000)))));

        assertThat(console.read("/api/traces", "traces[*].traceId")).isEqualTo(List.of(traceId(1)));
        assertThat(console.read("/api/status", "traces.rejectedSpans")).isEqualTo(1);
    }

    private void assertOnlyTheFirstExpiredBy(String bound) throws Exception {
        assertThat(console.get("/api/traces/" + traceId(1)).body()).contains("expired", bound + " limit");
        assertThat(console.get("/api/traces/" + traceId(2)).statusCode()).isEqualTo(200);
        assertThat(((Map<?, ?>) console.read("/api/status", "traces.expired")).get(bound))
                .isEqualTo(1);
    }
}
