package com.example.tested;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.tested.PricingApplication.Prices;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.test.annotation.DirtiesContext;

// From its second annotation on, this is the example of docs/testing.md. A cached context would outlive it.
@DirtiesContext
@SpringBootTest(properties = "tracekit.sample-rate=1")
class PricesTest {

    @Test
    void pricingHasASpan(@Autowired Prices prices, @Autowired InMemorySpanExporter spans) {
        spans.reset();

        prices.price();

        assertThat(spans.getFinishedSpanItems()).extracting(SpanData::getName).containsExactly("price");
    }

    @TestConfiguration
    static class RecordedSpans {
        @Bean
        InMemorySpanExporter spans() {
            return InMemorySpanExporter.create();
        }

        @Bean
        SpanProcessor recorder(InMemorySpanExporter spans) {
            return SimpleSpanProcessor.create(spans);
        }
    }
}
