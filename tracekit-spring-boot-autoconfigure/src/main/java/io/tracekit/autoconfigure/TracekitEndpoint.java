package io.tracekit.autoconfigure;

import java.util.Map;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** Actuator endpoint that shows what TraceKit is doing. */
@Endpoint(id = "tracekit")
public final class TracekitEndpoint {

    private final StatusReport report;

    TracekitEndpoint(StatusReport report) {
        this.report = report;
    }

    @ReadOperation
    public Map<String, Object> status() {
        return report.full();
    }
}
