package io.tracekit.autoconfigure;

import io.tracekit.export.Library;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts the features' status sections together. */
record StatusReport(Deployment deployment, List<StatusSection> sections) {

    Map<String, Object> full() {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Library.VERSION);
        report.put("service", deployment.serviceName());
        report.put("environment", deployment.environment());
        sections.forEach(section -> report.put(section.name(), section.full().get()));
        return report;
    }

    /** Never throws, since the actuator would turn that into a failed health check. */
    Map<String, Object> brief() {
        Map<String, Object> report = new LinkedHashMap<>();
        for (StatusSection section : sections) {
            try {
                report.put(section.name(), section.brief().get());
            } catch (RuntimeException e) {
                report.put(section.name(), "unavailable: " + e.getClass().getName());
            }
        }
        return report;
    }
}
