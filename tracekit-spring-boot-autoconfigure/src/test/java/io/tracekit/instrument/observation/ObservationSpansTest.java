package io.tracekit.instrument.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.annotation.Observed;
import io.micrometer.observation.transport.SenderContext;
import io.opentelemetry.api.trace.Span;
import io.tracekit.Traced;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationSpansTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Pricing.class, BrokenStyle.class)
            .withSecurity()
            .with("management.observations.annotations.enabled=true");

    @Test
    void anObservationIsACurrentSpanWithRedactedKeyValues() {
        String seen = observation("import")
                .highCardinalityKeyValue("owner", "jo@example.com")
                .observe(() -> Span.current().getSpanContext().getSpanId());

        ReceivedSpan span = app.takeSpan();
        assertThat(span.name()).isEqualTo("import");
        assertThat(span.spanId()).isEqualTo(seen);
        assertThat(span.attributes()).containsEntry("owner", "[REDACTED:email]");
    }

    @Test
    void aChildOnAnotherThreadFindsItsParent() {
        Observation parent = observation("parent").start();
        CompletableFuture.runAsync(() ->
                        observation("child").parentObservation(parent).start().stop())
                .join();
        parent.stop();

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(spans.get(0).parentId()).isEqualTo(spans.get(1).spanId());
    }

    @Test
    void anObservedMethodThatFailsIsOneError() {
        assertThatThrownBy(app.bean(Pricing.class)::refuse).hasMessage("no price");

        ReceivedSpan span = app.takeSpan();
        assertThat(span.name()).isEqualTo("Pricing#refuse");
        assertThat(span.exceptions()).hasSize(1);
    }

    @Test
    void aMethodThatIsObservedAndTracedHasOneSpan() {
        app.bean(Pricing.class).quote();

        ReceivedSpan span = app.takeSpan();
        assertThat(span.name()).isEqualTo("quote");
        assertThat(span.attributes()).containsEntry("currency", "EUR");
    }

    @Test
    void neitherSecurityNorTheServersOwnObservationAddsASpan() {
        assertThat(app.get("/anything").statusCode()).isEqualTo(401);

        assertThat(app.takeSpan().kind()).isEqualTo("SERVER");
    }

    @Test
    void thePropertyChoosesWhatIsIgnored() {
        try (TracedApplication other = new TracedApplication()
                .withSecurity()
                .with("tracekit.observations.ignored=spring.security.authorizations")
                .start()) {
            other.get("/anything");
            other.context().close();

            assertThat(other.backend().spans())
                    .map(ReceivedSpan::name)
                    .contains("security filterchain before")
                    .noneMatch(name -> name.startsWith("authorize"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gen_ai.other", "jdbc.query", "r2dbc.query", "broken"})
    void someGetNoSpanAndStillRun(String name) {
        assertThat(observation(name).observe(() -> Span.current().isRecording()))
                .isFalse();
    }

    @Test
    void aMessageThatRefusesHeadersIsStillSentAndTraced() {
        SenderContext<Object> message = new SenderContext<>((carrier, name, value) -> {
            throw new IllegalStateException("read-only");
        });

        Observation.start("publish", () -> message, app.bean(ObservationRegistry.class))
                .stop();

        assertThat(app.takeSpan().kind()).isEqualTo("PRODUCER");
    }

    private static Observation observation(String name) {
        return Observation.createNotStarted(name, app.bean(ObservationRegistry.class));
    }

    static class Pricing {

        @Observed
        public void refuse() {
            throw new IllegalStateException("no price");
        }

        @Traced
        @Observed(
                contextualName = "quote",
                lowCardinalityKeyValues = {"currency", "EUR"})
        public void quote() {}
    }

    static class BrokenStyle implements ObservationStyle {

        @Override
        public boolean appliesTo(Observation.Context observation) {
            return "broken".equals(observation.getName());
        }

        @Override
        public String name(Observation.Context observation) {
            throw new IllegalStateException("no name");
        }
    }
}
