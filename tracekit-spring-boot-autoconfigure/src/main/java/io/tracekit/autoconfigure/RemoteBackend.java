package io.tracekit.autoconfigure;

import io.tracekit.export.Endpoints;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The backend that the properties point to, with the headers that go to it. */
record RemoteBackend(URI base, Map<String, String> headers) {

    private static final URI HOSTED = URI.create("https://app.tracekit.dev");

    /** Returns null when neither a key nor an endpoint is set. */
    static @Nullable RemoteBackend resolve(TracekitProperties properties, OtelVariables otel) {
        String key = properties.apiKey();
        String own = properties.endpoint();
        String standard = otel.endpoint();
        if (key == null && own == null && standard == null) {
            return null;
        }
        URI base = own != null
                ? parse("tracekit.endpoint", own)
                : standard != null ? parse(OtelVariables.ENDPOINT, standard) : HOSTED;
        Map<String, String> headers = new LinkedHashMap<>();
        // The standard headers usually hold credentials, which must not follow the data to some other backend.
        boolean standardHeadersApply = standard == null ? own != null : own == null || own.equals(standard);
        if (properties.headers().isEmpty() && standardHeadersApply) {
            otel.headers().forEach((name, value) -> put(headers, OtelVariables.HEADERS, name, value));
        }
        properties.headers().forEach((name, value) -> put(headers, "tracekit.headers." + name, name, value));
        if (key != null) {
            put(headers, "tracekit.api-key", "X-API-Key", key);
        }
        return new RemoteBackend(base, headers);
    }

    private static URI parse(String property, String endpoint) {
        try {
            return Endpoints.base(endpoint);
        } catch (IllegalArgumentException e) {
            throw new InvalidSettingException(
                    property,
                    Objects.toString(e.getMessage()),
                    "Write an address such as https://collector.example.com or localhost:4318.");
        }
    }

    private static void put(Map<String, String> headers, String property, String name, String typed) {
        String value = Settings.text(property, typed);
        if (value == null) {
            return;
        }
        if (!value.matches("[ -~]+")) {
            throw new InvalidSettingException(
                    property,
                    "it holds a line break or a character that an HTTP header cannot carry",
                    "Copy the value again, as one line of plain ASCII.");
        }
        try {
            HttpRequest.newBuilder().header(name, "probe");
        } catch (IllegalArgumentException e) {
            throw new InvalidSettingException(
                    property, "a header's name is malformed or reserved", "Use a name such as Authorization.");
        }
        headers.put(name, value);
    }

    /** Leaves out the headers. */
    @Override
    public String toString() {
        return base.toString();
    }
}
