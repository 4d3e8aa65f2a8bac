package io.tracekit.redaction;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.tracekit.testing.Checkpoint;
import io.tracekit.testing.ReceivedLog;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pattern from the application's properties reaches every way out. */
class OwnPatternTest {

    private static final String BADGE = "BADGE-1234";
    private static final String MARKER = "[REDACTED:badge]";
    private static final Logger LOG = LoggerFactory.getLogger("com.acme.Doors");

    @RegisterExtension
    static final TracedApplication app = Checkpoint.armedIn(new TracedApplication())
            .withoutWebServer()
            .with("tracekit.redaction.patterns.badge=BADGE-\\d{4}");

    @AfterEach
    void nothingSentHoldsTheValue() {
        assertThat(app.backend().requests())
                .isNotEmpty()
                .noneMatch(request -> request.text().contains(BADGE));
    }

    @Test
    void logs() {
        LOG.atWarn()
                .addKeyValue("holder", BADGE)
                .setCause(new IllegalStateException(BADGE))
                .log("refused {}", BADGE);
        flush();

        assertThat(ReceivedLog.at(app.backend()))
                .filteredOn(line -> line.logger().equals(LOG.getName()))
                .singleElement()
                .satisfies(line -> {
                    assertThat(line.body()).isEqualTo("refused " + MARKER);
                    assertThat(line.attributes())
                            .containsEntry("holder", MARKER)
                            .containsEntry("exception.message", MARKER);
                });
    }

    @Test
    void errors() {
        app.sdk().trace("enter", () -> {
            app.sdk().setTag("holder", BADGE);
            app.sdk().setExtra("holder", BADGE);
            app.sdk().captureException(new IllegalStateException("refused " + BADGE, new Exception(BADGE)));
        });

        assertThat(app.takeSpans(2).get(0).exceptions().get(0))
                .containsEntry("exception.message", "refused " + MARKER)
                .containsEntry("exception.chain.1.message", MARKER)
                .containsEntry("tracekit.tag.holder", MARKER)
                .containsEntry("tracekit.extra.holder", MARKER);
    }

    @Test
    void breadcrumbs() {
        app.sdk().trace("enter", () -> {
            app.sdk().addBreadcrumb("door", "shown " + BADGE, Map.of("holder", BADGE));
            LOG.info("read {}", BADGE);
            app.sdk().captureMessage("stuck");
        });

        List<Map<String, Object>> steps = app.takeSpans(2).get(0).events("breadcrumb");
        assertThat(steps)
                .extracting(step -> step.get("breadcrumb.message"))
                .containsExactly("shown " + MARKER, "read " + MARKER);
        assertThat(steps.get(0)).containsEntry("holder", MARKER);
    }

    @Test
    void metricTags() {
        app.sdk().counter("doors.opened", Map.of("holder", BADGE)).inc();
        app.bean(MeterRegistry.class).counter("doors.closed", "holder", BADGE).increment();
        flush();

        assertThat(app.backend().decoded("/v1/metrics", ExportMetricsServiceRequest.parser()))
                .flatMap(request -> request.getResourceMetricsList())
                .flatMap(resource -> resource.getScopeMetricsList())
                .flatMap(scope -> scope.getMetricsList())
                .filteredOn(metric -> metric.getName().startsWith("doors."))
                .allSatisfy(metric -> assertThat(ReceivedSpan.toMap(
                                metric.getSum().getDataPoints(0).getAttributesList()))
                        .containsEntry("holder", MARKER))
                .map(metric -> metric.getName())
                .contains("doors.opened", "doors.closed");
    }

    @Test
    void snapshots() {
        DocumentContext snapshot =
                JsonPath.parse(Checkpoint.snapshot(app, Map.of("holder", BADGE, "queue", List.of(BADGE))));

        assertThat(snapshot.<Map<String, Object>>read("$.variables"))
                .isEqualTo(Map.of("holder", MARKER, "queue", List.of(MARKER)));
    }

    private static void flush() {
        assertThat(app.sdk().flush(Duration.ofSeconds(30))).isTrue();
    }
}
