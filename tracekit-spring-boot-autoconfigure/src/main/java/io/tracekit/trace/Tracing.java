package io.tracekit.trace;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.tracekit.export.AttributeEncoder;
import io.tracekit.export.Library;
import io.tracekit.redaction.Redactor;
import java.util.List;

/**
 * The OpenTelemetry SDK of one application context. It is never registered globally, because that cannot be undone
 * when the context closes.
 */
public final class Tracing implements AutoCloseable {

    // Room for an error with its breadcrumbs.
    private static final int MAX_EVENTS = 256;
    private static final int MAX_EVENT_ATTRIBUTES = 512;

    private final SdkTracerProvider provider;
    private final Tracer tracer;
    private final TextMapPropagator propagator = new W3cPropagator();
    private final OpenTelemetry openTelemetry = new Api();

    public Tracing(Sampler sampler, List<SpanProcessor> processors) {
        // The SDK cuts later than the encoder does, so the redactor still sees a secret that straddles the final cut.
        SpanLimits limits = SpanLimits.builder()
                .setMaxAttributeValueLength(AttributeEncoder.MAX_CHARS + 2 * Redactor.LOOKAHEAD)
                .setMaxNumberOfEvents(MAX_EVENTS)
                .setMaxNumberOfAttributesPerEvent(MAX_EVENT_ATTRIBUTES)
                .build();
        SdkTracerProviderBuilder builder =
                SdkTracerProvider.builder().setSampler(sampler).setSpanLimits(limits);
        // This also matters without a destination: newer SDKs make no trace ids when they have no processor.
        builder.addSpanProcessor(new CallBreadcrumbs());
        processors.forEach(builder::addSpanProcessor);
        this.provider = builder.build();
        this.tracer = provider.get(Library.NAME, Library.VERSION);
    }

    /** The tracer of the library's own instrumentation. */
    public Tracer tracer() {
        return tracer;
    }

    public TextMapPropagator propagator() {
        return propagator;
    }

    public OpenTelemetry openTelemetry() {
        return openTelemetry;
    }

    @Override
    public void close() {
        provider.close();
    }

    private final class Api implements OpenTelemetry {

        @Override
        public TracerProvider getTracerProvider() {
            return provider;
        }

        @Override
        public ContextPropagators getPropagators() {
            return ContextPropagators.create(propagator);
        }
    }
}
