package io.tracekit.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceId;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeadSamplerTest {

    private final Random random = new Random(7);

    @Test
    void samplesNewTracesAtTheRate() {
        assertThat(sampledOf10000(0, Context.root())).isZero();
        assertThat(sampledOf10000(0.25, Context.root())).isBetween(2350L, 2650L);
        assertThat(sampledOf10000(1, Context.root())).isEqualTo(10_000);
    }

    @Test
    void theParentOverridesTheRate() {
        assertThat(sampledOf10000(0, parent(TraceFlags.getSampled()))).isEqualTo(10_000);
        assertThat(sampledOf10000(1, parent(TraceFlags.getDefault()))).isZero();
    }

    private static Context parent(TraceFlags flags) {
        return Context.root()
                .with(Span.wrap(SpanContext.createFromRemoteParent(
                        "1".repeat(32), "1".repeat(16), flags, TraceState.getDefault())));
    }

    private long sampledOf10000(double rate, Context parent) {
        HeadSampler sampler = new HeadSampler(rate);
        return random.longs(10_000)
                .mapToObj(id -> sampler.shouldSample(
                        parent, TraceId.fromLongs(1, id), "work", SpanKind.SERVER, Attributes.empty(), List.of()))
                .filter(result -> result.getDecision() == SamplingDecision.RECORD_AND_SAMPLE)
                .count();
    }
}
