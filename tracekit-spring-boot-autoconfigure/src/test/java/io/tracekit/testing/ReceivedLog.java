package io.tracekit.testing;

import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.util.List;
import java.util.Map;

/** A log record as the generated OTLP classes decoded it, with plain accessors. */
public record ReceivedLog(LogRecord proto, String logger) {
    public static List<ReceivedLog> at(FakeBackend backend) {
        return backend.decoded("/v1/logs", ExportLogsServiceRequest.parser()).stream()
                .flatMap(request -> request.getResourceLogsList().stream())
                .flatMap(resource -> resource.getScopeLogsList().stream())
                .flatMap(scope -> scope.getLogRecordsList().stream()
                        .map(line -> new ReceivedLog(line, scope.getScope().getName())))
                .toList();
    }

    public String body() {
        return proto.getBody().getStringValue();
    }

    public String traceId() {
        return ReceivedSpan.hex(proto.getTraceId());
    }

    public String spanId() {
        return ReceivedSpan.hex(proto.getSpanId());
    }

    public Map<String, Object> attributes() {
        return ReceivedSpan.toMap(proto.getAttributesList());
    }
}
