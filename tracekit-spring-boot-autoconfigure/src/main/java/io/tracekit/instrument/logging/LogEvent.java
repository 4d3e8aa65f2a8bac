package io.tracekit.instrument.logging;

import io.opentelemetry.api.trace.SpanContext;
import java.time.Instant;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogLevel;

/** A view of a logging library's event. It is valid only during the call that passes it. */
interface LogEvent {
    Instant time();

    LogLevel level();

    String logger();

    String thread();

    @Nullable
    String message();

    /** The message before its arguments were filled in. */
    @Nullable
    String template();

    @Nullable
    Throwable exception();

    /** Gives the MDC, then the key-value pairs. */
    void attributes(BiConsumer<@Nullable String, @Nullable Object> each);

    /** The span that was current at the logging call. */
    SpanContext span();
}
