package io.tracekit.autoconfigure;

import io.opentelemetry.sdk.trace.SpanProcessor;
import io.tracekit.export.Encoding;
import io.tracekit.export.Exporter;
import io.tracekit.export.SpanQueue;
import io.tracekit.trace.HeadSampler;
import io.tracekit.trace.Tracing;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The tracer. The application's own {@link SpanProcessor} beans see its spans too. */
@AutoConfiguration
@ConditionalOnTracekit
public final class TracekitTracingAutoConfiguration {

    @Bean
    Tracing tracekitTracing(
            TracekitProperties properties,
            Exporter exporter,
            Encoding encoding,
            ObjectProvider<SpanProcessor> applicationProcessors) {
        List<SpanProcessor> processors =
                new ArrayList<>(applicationProcessors.orderedStream().toList());
        if (exporter.hasDestinations()) {
            SpanQueue queue = new SpanQueue(exporter, encoding);
            exporter.add(queue);
            processors.add(queue);
        }
        return new Tracing(new HeadSampler(properties.sampleRate()), processors);
    }
}
