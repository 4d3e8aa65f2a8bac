package io.tracekit.trace;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.util.List;

/** Follows the parent's decision, samples new traces at a rate, and drops whatever is suppressed. */
public final class HeadSampler implements Sampler {

    private static final SamplingResult RECORD_ONLY = SamplingResult.create(SamplingDecision.RECORD_ONLY);

    private final Sampler byParentOrRate;

    public HeadSampler(double rate) {
        this.byParentOrRate = Sampler.parentBased(Sampler.traceIdRatioBased(rate));
    }

    @Override
    public SamplingResult shouldSample(
            Context parent, String traceId, String name, SpanKind kind, Attributes attributes, List<LinkData> links) {
        if (ForcedSampling.isActive(parent)) {
            return SamplingResult.recordAndSample();
        }
        if (Suppression.isActive(parent)) {
            return SamplingResult.drop();
        }
        SamplingResult result = byParentOrRate.shouldSample(parent, traceId, name, kind, attributes, links);
        // An unsampled span is still recorded, since an error may need it as a breadcrumb.
        return result.getDecision() == SamplingDecision.DROP ? RECORD_ONLY : result;
    }

    @Override
    public String getDescription() {
        return byParentOrRate.getDescription();
    }
}
