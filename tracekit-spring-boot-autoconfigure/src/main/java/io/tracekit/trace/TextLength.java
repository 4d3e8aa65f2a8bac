package io.tracekit.trace;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.util.List;
import java.util.function.BiConsumer;

/** Counts the characters in a span's attributes and events. Nothing else can make a span large. */
final class TextLength implements BiConsumer<AttributeKey<?>, Object> {
    private long chars;

    private TextLength() {}

    static long of(SpanData span) {
        TextLength length = new TextLength();
        span.getAttributes().forEach(length);
        for (EventData event : span.getEvents()) {
            event.getAttributes().forEach(length);
        }
        return length.chars;
    }

    @Override
    public void accept(AttributeKey<?> key, Object value) {
        if (value instanceof String text) {
            chars += text.length();
        } else if (!(value instanceof Long) && value instanceof List<?> items) {
            items.forEach(item -> chars += item instanceof String text ? text.length() : Long.BYTES);
        }
    }
}
