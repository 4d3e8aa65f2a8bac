package io.tracekit.trace;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.SpanBuilder;
import java.util.List;

/** The closed set of methods that may name a span, so that made-up ones add no names. */
public final class HttpMethods {
    public static final List<String> KNOWN =
            List.of("GET", "POST", "PUT", "DELETE", "PATCH", "HEAD", "OPTIONS", "TRACE", "CONNECT", "QUERY");

    private static final AttributeKey<String> METHOD = AttributeKey.stringKey("http.request.method");
    private static final AttributeKey<String> ORIGINAL = AttributeKey.stringKey("http.request.method_original");

    private HttpMethods() {}

    public static String spanName(String method) {
        return KNOWN.contains(method) ? method : "HTTP";
    }

    public static SpanBuilder describe(SpanBuilder span, String method) {
        return KNOWN.contains(method)
                ? span.setAttribute(METHOD, method)
                : span.setAttribute(METHOD, "_OTHER").setAttribute(ORIGINAL, method);
    }
}
