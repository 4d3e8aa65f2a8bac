package io.tracekit.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class CustomMetricsTest {

    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final CustomMetrics metrics = new CustomMetrics(() -> registry);

    @Test
    void recordsInTheApplicationsRegistry() {
        metrics.counter("orders", Map.of("shop", "a")).inc();
        metrics.counter("orders", Map.of("shop", "a")).add(2.5);
        metrics.histogram("price", null).record(4);

        assertThat(registry.get("orders").tag("shop", "a").counter().count()).isEqualTo(3.5);
        assertThat(registry.get("price").summary().totalAmount()).isEqualTo(4);
    }

    @Test
    void theSameNameAndTagsGiveTheSameGaugeOnEveryThread() {
        IntStream.range(0, 10_000)
                .parallel()
                .forEach(i -> metrics.gauge("open", Map.of("a", "b")).inc());
        metrics.gauge("open", new HashMap<>(Map.of("a", "b"))).dec();
        System.gc();

        assertThat(registry.get("open").gauge().value()).isEqualTo(9_999);
    }

    @Test
    void aTagMapMayBeReusedAndMayHoldNull() {
        Map<String, String> tags = new HashMap<>();
        tags.put("shop", null);
        metrics.counter("orders", tags).inc();
        tags.put("shop", "b");
        metrics.counter("orders", tags).add(2);

        assertThat(registry.get("orders").tag("shop", "null").counter().count()).isEqualTo(1);
        assertThat(registry.get("orders").tag("shop", "b").counter().count()).isEqualTo(2);
    }

    @Test
    void misuseWarnsOnceAndRecordsNothing(CapturedOutput output) {
        for (int i = 0; i < 2; i++) {
            metrics.counter("orders", null).add(-1);
            metrics.counter("orders", null).add(Double.NaN);
            metrics.gauge("orders", null).set(1);
            metrics.histogram("orders", null).record(1);
            metrics.counter(null, null).inc();
        }

        assertThat(registry.getMeters()).hasSize(1);
        assertThat(registry.get("orders").counter().count()).isZero();
        assertThat(output.getAll())
                .containsOnlyOnce("'orders' ignores negative")
                .containsOnlyOnce("'orders' is ignored")
                .containsOnlyOnce("without a name");
    }

    @Test
    void aRegistryThatIsNotThereYetIsAskedForAgain() {
        int[] calls = {0};
        CustomMetrics early = new CustomMetrics(() -> {
            if (calls[0]++ == 0) {
                throw new IllegalStateException("not yet");
            }
            return registry;
        });

        early.counter("orders", null).inc();
        early.counter("orders", null).inc();

        assertThat(registry.get("orders").counter().count()).isEqualTo(1);
    }

    @Test
    void aRunawayTagCannotFillTheRegistry(CapturedOutput output) {
        for (int i = 0; i < CustomMetrics.MAX_SERIES + 5; i++) {
            metrics.counter("orders", Map.of("id", "n" + i)).inc();
        }

        assertThat(registry.getMeters()).hasSize(CustomMetrics.MAX_SERIES);
        assertThat(metrics.refused()).isEqualTo(5);
        assertThat(output.getAll()).containsOnlyOnce("new ones are ignored");
    }
}
