package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.tracekit.TracekitSdk;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import org.junit.jupiter.api.Test;

/** Spans that wait for their root's verdict when the application flushes or stops. */
class HeldSpansTest {

    @Test
    void aFlushAfterAnErrorSendsWhatAnUnsampledTaskHasDoneSoFar() {
        try (TracedApplication app = start("tracekit.sample-rate=0")) {
            TracekitSdk tracekit = app.sdk();
            tracekit.trace("job", () -> {
                tracekit.trace("step", () -> {});
                tracekit.captureException(new IllegalStateException("no stock"));

                assertThat(app.takeSpans())
                        .extracting(ReceivedSpan::name)
                        .containsExactlyInAnyOrder("step", "error IllegalStateException");
            });
        }
    }

    @Test
    void shutdownSendsTheStepsOfASampledTaskThatIsStillRunning() {
        try (TracedApplication app = start("tracekit.sampling.drop-faster-than=1h")) {
            Tracer tracer = app.sdk().getTracer("jobs");
            Span job = tracer.spanBuilder("job").startSpan();
            tracer.spanBuilder("step")
                    .setParent(Context.root().with(job))
                    .startSpan()
                    .end();
            assertThat(app.takeSpans()).isEmpty();

            app.context().close();

            assertThat(app.backend().spans()).extracting(ReceivedSpan::name).containsExactly("step");
        }
    }

    private static TracedApplication start(String property) {
        return new TracedApplication().withoutWebServer().with(property).start();
    }
}
