package io.tracekit.trace;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.tracekit.Breadcrumb;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Makes each HTTP call, query and sent message a breadcrumb. It keeps only a reference until an error asks. */
final class CallBreadcrumbs implements SpanProcessor {

    private static final AttributeKey<String> URL = AttributeKey.stringKey("url.full");
    private static final AttributeKey<String> QUERY = AttributeKey.stringKey("db.query.text");
    private static final List<AttributeKey<?>> DETAILS =
            List.of(URL, AttributeKey.longKey("http.response.status_code"), AttributeKey.stringKey("error.type"));

    @Override
    public void onStart(Context parent, ReadWriteSpan span) {
        if (span.getKind() == SpanKind.CLIENT || span.getKind() == SpanKind.PRODUCER) {
            RequestScope scope = RequestScope.from(parent);
            if (scope != null) {
                scope.addBreadcrumb(() -> describe(span.toSpanData()));
            }
        }
    }

    private static Breadcrumb describe(SpanData span) {
        Map<String, String> data = new LinkedHashMap<>();
        for (AttributeKey<?> key : DETAILS) {
            Object value = span.getAttributes().get(key);
            if (value != null) {
                data.put(key.getKey(), value.toString());
            }
        }
        if (span.hasEnded()) {
            long nanos = span.getEndEpochNanos() - span.getStartEpochNanos();
            data.put("duration_ms", Long.toString(TimeUnit.NANOSECONDS.toMillis(nanos)));
        }
        String query = span.getAttributes().get(QUERY);
        String category = query != null ? "query" : data.containsKey(URL.getKey()) ? "http" : "call";
        return new Breadcrumb(
                Instant.EPOCH.plusNanos(span.getStartEpochNanos()),
                category,
                query != null ? query : span.getName(),
                data);
    }

    @Override
    public boolean isStartRequired() {
        return true;
    }

    @Override
    public void onEnd(ReadableSpan span) {}

    @Override
    public boolean isEndRequired() {
        return false;
    }
}
