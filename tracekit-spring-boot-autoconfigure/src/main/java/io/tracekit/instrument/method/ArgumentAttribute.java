package io.tracekit.instrument.method;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parameter with {@code @SpanAttribute}. */
record ArgumentAttribute(int index, String name) {

    private static final int MAX_ITEMS = 100;

    void copy(@Nullable Object[] arguments, Span span) {
        Object value = arguments[index];
        if (value == null) {
            return;
        }
        try {
            set(span, value);
        } catch (RuntimeException | StackOverflowError e) {
            span.setAttribute(name, "[unreadable " + value.getClass().getName() + "]");
        }
    }

    private void set(Span span, Object value) {
        if (value instanceof Boolean flag) {
            span.setAttribute(name, flag);
        } else if (value instanceof Long || value instanceof Integer || value instanceof Short) {
            span.setAttribute(name, ((Number) value).longValue());
        } else if (value instanceof Double || value instanceof Float) {
            span.setAttribute(name, ((Number) value).doubleValue());
        } else if (value instanceof Collection<?> items) {
            span.setAttribute(AttributeKey.stringArrayKey(name), texts(items.stream()));
        } else if (value.getClass().isArray()) {
            Stream<?> items = IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i));
            span.setAttribute(AttributeKey.stringArrayKey(name), texts(items));
        } else {
            span.setAttribute(name, value.toString());
        }
    }

    private static List<String> texts(Stream<?> items) {
        return items.limit(MAX_ITEMS).map(String::valueOf).toList();
    }
}
