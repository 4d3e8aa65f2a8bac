package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.tracekit.TracekitSdk;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class LifecycleTest {

    private final TracedApplication app = new TracedApplication().withoutWebServer();
    private final Set<Thread> before = Thread.getAllStackTraces().keySet();

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void disabledMeansAnInertBeanAndNoThread() {
        app.with("tracekit.enabled=false", "tracekit.sample-rate=5", "tracekit.environment=dev")
                .start();
        TracekitSdk sdk = app.sdk();

        sdk.counter("orders").inc();
        sdk.captureSnapshot("never", () -> {
            throw new AssertionError("asked for variables");
        });

        assertThat(sdk.trace("work", () -> 7)).isEqualTo(7);
        assertThat(sdk.flush(Duration.ZERO)).isTrue();
        assertThat(app.bean(MeterRegistry.class).find("orders").meter()).isNull();
        assertThat(ourThreads()).isEmpty();
        assertThat(app.backend().requests()).isEmpty();
    }

    @Test
    void withNowhereToSendThereIsNoThread(CapturedOutput output) {
        app.with("tracekit.endpoint=").start();

        app.sdk().trace("work", () -> {});

        assertThat(ourThreads()).isEmpty();
        assertThat(output).contains("TraceKit sends nothing");
    }

    @Test
    void closingDeliversTheLastSpansAndLeavesNoThread(CapturedOutput output) {
        app.with("tracekit.enable-code-monitoring=true").start();
        app.sdk().trace("first", () -> {});
        app.takeSpan();
        assertThat(ourThreads()).isNotEmpty().allMatch(Thread::isDaemon);
        app.sdk().trace("last", () -> {});

        app.context().close();

        assertThat(app.backend().spans()).extracting(ReceivedSpan::name).containsExactly("first", "last");
        await().untilAsserted(() -> assertThat(ourThreads()).isEmpty());
        assertThat(output).doesNotContain("not eligible for getting processed", "WARN");
    }

    @Test
    void aBackendThatNeverAnswersHoldsUpNeitherStartUpNorWork() {
        for (String path : List.of("/v1/traces", "/v1/metrics", "/v1/logs", "/sdk/snapshots/active/test-service")) {
            app.backend().on(path, (request, exchange) -> new CountDownLatch(1).await());
        }
        app.with("tracekit.export.timeout=1d", "tracekit.export.shutdown-timeout=100ms")
                .with("tracekit.enable-code-monitoring=true")
                .start();

        app.sdk().captureSnapshot("checkout", Map.of());

        assertThat(app.sdk().trace("work", () -> 7)).isEqualTo(7);
        assertThat(app.sdk().flush(Duration.ofMillis(100))).isFalse();
    }

    @Test
    void switchesOnNoneOfBootsOwnExporters() {
        app.start();

        assertThat(app.context().getBeanDefinitionNames())
                .noneMatch(name -> name.matches("(?i)otlp.*|.*\\.Otlp\\w*AutoConfiguration"));
    }

    private List<Thread> ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread))
                .filter(thread -> thread.getName().matches("tracekit.*|HttpClient-\\d+-SelectorManager"))
                .toList();
    }
}
