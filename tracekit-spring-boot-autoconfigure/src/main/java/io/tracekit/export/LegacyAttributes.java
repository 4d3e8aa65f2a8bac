package io.tracekit.export;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.tracekit.redaction.Redactor;
import java.util.List;
import java.util.function.BiConsumer;

/** Repeats values under the older attribute names that TraceKit's backend reads. What a name hides stays hidden. */
final class LegacyAttributes {

    private static final AttributeKey<String> PATH = AttributeKey.stringKey("url.path");
    private static final AttributeKey<String> QUERY = AttributeKey.stringKey("url.query");
    private static final AttributeKey<String> TARGET = AttributeKey.stringKey("http.target");

    private static final Rename ENVIRONMENT = text("deployment.environment.name", "deployment.environment");
    private static final List<Rename> ON_SPANS = List.of(
            text("http.request.method", "http.method"),
            new Rename(AttributeKey.longKey("http.response.status_code"), AttributeKey.longKey("http.status_code")),
            text("url.full", "http.url"),
            text("client.address", "http.client_ip"),
            text("user_agent.original", "http.user_agent"),
            text("db.system.name", "db.system"),
            text("db.query.text", "db.statement"),
            text("db.operation.name", "db.operation"),
            text("db.namespace", "db.name"));

    private LegacyAttributes() {}

    static void forResource(Attributes attributes, Redactor redactor, BiConsumer<String, Object> out) {
        ENVIRONMENT.apply(attributes, redactor, out);
    }

    static void forSpan(Attributes attributes, Redactor redactor, BiConsumer<String, Object> out) {
        for (Rename rename : ON_SPANS) {
            rename.apply(attributes, redactor, out);
        }
        String path = attributes.get(PATH);
        if (path != null && attributes.get(TARGET) == null) {
            // Half a target is of no use, so one with a hidden part is hidden whole.
            String query = attributes.get(QUERY);
            boolean hidden = redactor.isSensitiveName(PATH.getKey())
                    || (query != null && redactor.isSensitiveName(QUERY.getKey()));
            String target = query == null ? path : path + "?" + query;
            out.accept(TARGET.getKey(), hidden ? Redactor.SENSITIVE_NAME : target);
        }
    }

    private static Rename text(String current, String older) {
        return new Rename(AttributeKey.stringKey(current), AttributeKey.stringKey(older));
    }

    private record Rename(AttributeKey<?> current, AttributeKey<?> older) {

        void apply(Attributes attributes, Redactor redactor, BiConsumer<String, Object> out) {
            Object value = attributes.get(current);
            if (value != null && attributes.get(older) == null) {
                out.accept(
                        older.getKey(), redactor.isSensitiveName(current.getKey()) ? Redactor.SENSITIVE_NAME : value);
            }
        }
    }
}
