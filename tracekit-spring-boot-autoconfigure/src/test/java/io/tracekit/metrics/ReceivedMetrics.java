package io.tracekit.metrics;

import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.tracekit.testing.FakeBackend;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a backend has received so far, read with the generated OTLP classes. */
record ReceivedMetrics(FakeBackend backend) {

    List<Metric> named(String name) {
        return backend.decoded("/v1/metrics", ExportMetricsServiceRequest.parser()).stream()
                .flatMap(request -> request.getResourceMetricsList().stream())
                .flatMap(resource -> resource.getScopeMetricsList().stream())
                .flatMap(scope -> scope.getMetricsList().stream())
                .filter(metric -> metric.getName().equals(name))
                .toList();
    }

    List<NumberDataPoint> numbers(String name) {
        return named(name).stream()
                .flatMap(metric -> Stream.concat(
                        metric.getSum().getDataPointsList().stream(), metric.getGauge().getDataPointsList().stream()))
                .toList();
    }

    List<Double> values(String name) {
        return numbers(name).stream().map(NumberDataPoint::getAsDouble).toList();
    }

    /** Fails if two points have the same tags. */
    Map<String, Double> valuesByTags(String name) {
        return numbers(name).stream()
                .collect(Collectors.toMap(point -> tags(point.getAttributesList()), NumberDataPoint::getAsDouble));
    }

    List<HistogramDataPoint> histograms(String name) {
        return named(name).stream()
                .flatMap(metric -> metric.getHistogram().getDataPointsList().stream())
                .toList();
    }

    static String tags(List<KeyValue> attributes) {
        return attributes.stream()
                .map(pair -> pair.getKey() + "="
                        + pair.getValue().getAllFields().values().iterator().next())
                .collect(Collectors.joining(","));
    }
}
