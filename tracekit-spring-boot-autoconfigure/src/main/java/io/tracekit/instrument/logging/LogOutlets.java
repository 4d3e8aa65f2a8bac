package io.tracekit.instrument.logging;

import io.tracekit.errors.ErrorRecorder;
import io.tracekit.export.Encoding;
import io.tracekit.export.Exporter;
import io.tracekit.trace.Tracing;

/** The beans that an application's log lines go to. */
public record LogOutlets(Tracing tracing, ErrorRecorder errors, Exporter exporter, Encoding encoding) {}
