package io.tracekit.trace;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.util.List;

/** Follows the parent's decision, samples new traces at a rate, and drops whatever is suppressed. */
public final class HeadSampler implements Sampler {

    private final Sampler byParentOrRate;

    public HeadSampler(double rate) {
        this.byParentOrRate = Sampler.parentBased(Sampler.traceIdRatioBased(rate));
    }

    @Override
    public SamplingResult shouldSample(
            Context parent, String traceId, String name, SpanKind kind, Attributes attributes, List<LinkData> links) {
        if (Suppression.isActive(parent)) {
            return SamplingResult.drop();
        }
        return byParentOrRate.shouldSample(parent, traceId, name, kind, attributes, links);
    }

    @Override
    public String getDescription() {
        return byParentOrRate.getDescription();
    }
}
