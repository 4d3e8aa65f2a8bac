package io.tracekit.testing;

import io.tracekit.errors.ApplicationCode;
import io.tracekit.errors.ErrorPolicy;
import io.tracekit.errors.ErrorRecorder;
import io.tracekit.errors.ErrorReporter;
import io.tracekit.redaction.Redactor;
import io.tracekit.trace.GlobalTags;
import io.tracekit.trace.Tracing;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the error pipeline for tests that run without Spring. */
public final class ErrorRecorders {

    private ErrorRecorders() {}

    public static ErrorRecorder standard(Tracing tracing, Clock clock) {
        GlobalTags tags = new GlobalTags(Map.of(), List::of);
        ErrorPolicy policy = new ErrorPolicy(Set.of(), 10, true, new ApplicationCode(List.of("io.tracekit")), List::of);
        return new ErrorRecorder(
                new ErrorReporter(tracing.tracer(), policy, tags, Redactor.standard(), clock), tags, clock);
    }
}
