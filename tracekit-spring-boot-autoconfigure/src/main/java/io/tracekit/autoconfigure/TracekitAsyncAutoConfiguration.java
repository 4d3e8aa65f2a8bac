package io.tracekit.autoconfigure;

import io.tracekit.errors.ErrorRecorder;
import io.tracekit.instrument.async.AsyncMethodPostProcessor;
import io.tracekit.instrument.async.AsyncSpans;
import io.tracekit.instrument.async.ExecutorContexts;
import io.tracekit.trace.Tracing;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.function.SingletonSupplier;

/** Context for Spring's executors, and spans for {@code @Async} methods. */
@AutoConfiguration
@ConditionalOnTracekit("tracekit.instrument.threads")
public final class TracekitAsyncAutoConfiguration {

    @Bean
    @Lazy(false)
    AsyncSpans tracekitAsyncSpans(Tracing tracing, ErrorRecorder errors) {
        return new AsyncSpans(tracing, errors);
    }

    @Bean
    static AsyncMethodPostProcessor tracekitAsyncPostProcessor(ObjectProvider<AsyncSpans> spans) {
        return new AsyncMethodPostProcessor(SingletonSupplier.of(spans::getObject));
    }

    @Bean
    static ExecutorContexts tracekitExecutorContexts() {
        return new ExecutorContexts();
    }
}
