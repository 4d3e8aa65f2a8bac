package io.tracekit.testing;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A span as the generated OTLP classes decoded it, with plain accessors. */
public record ReceivedSpan(Span proto, Map<String, Object> resource, String scope) {

    public static List<ReceivedSpan> of(ExportTraceServiceRequest request) {
        return request.getResourceSpansList().stream()
                .flatMap(resource -> resource.getScopeSpansList().stream()
                        .flatMap(scope -> scope.getSpansList().stream()
                                .map(span -> new ReceivedSpan(
                                        span,
                                        toMap(resource.getResource().getAttributesList()),
                                        scope.getScope().getName()))))
                .toList();
    }

    /** Fails on a repeated key, which OTLP forbids. */
    public static Map<String, Object> toMap(List<KeyValue> attributes) {
        return attributes.stream().collect(Collectors.toMap(KeyValue::getKey, pair -> plain(pair.getValue())));
    }

    public static Object plain(AnyValue value) {
        return switch (value.getValueCase()) {
            case STRING_VALUE -> value.getStringValue();
            case BOOL_VALUE -> value.getBoolValue();
            case INT_VALUE -> value.getIntValue();
            case DOUBLE_VALUE -> value.getDoubleValue();
            case ARRAY_VALUE ->
                value.getArrayValue().getValuesList().stream()
                        .map(ReceivedSpan::plain)
                        .toList();
            case KVLIST_VALUE -> toMap(value.getKvlistValue().getValuesList());
            default -> value;
        };
    }

    public static String hex(ByteString id) {
        return HexFormat.of().formatHex(id.toByteArray());
    }

    public String name() {
        return proto.getName();
    }

    /** SERVER, CLIENT, INTERNAL, PRODUCER or CONSUMER. */
    public String kind() {
        return proto.getKind().name().replace("SPAN_KIND_", "");
    }

    public String traceId() {
        return hex(proto.getTraceId());
    }

    public String spanId() {
        return hex(proto.getSpanId());
    }

    /** Empty for a root. */
    public String parentId() {
        return hex(proto.getParentSpanId());
    }

    public Map<String, Object> attributes() {
        return toMap(proto.getAttributesList());
    }

    public boolean failed() {
        return proto.getStatus().getCode() == Status.StatusCode.STATUS_CODE_ERROR;
    }

    /** The attributes of each exception event. */
    public List<Map<String, Object>> exceptions() {
        return events("exception");
    }

    public List<Map<String, Object>> events(String name) {
        return proto.getEventsList().stream()
                .filter(event -> event.getName().equals(name))
                .map(event -> toMap(event.getAttributesList()))
                .toList();
    }

    @Override
    public String toString() {
        return kind() + " " + name() + " " + attributes();
    }
}
