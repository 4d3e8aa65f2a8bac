package io.tracekit.export;

import io.tracekit.otlp.Signal;

/**
 * One OTLP request, already redacted. Protobuf is its only form inside the library.
 *
 * @param items how many spans, metric points or log records it holds
 */
@SuppressWarnings("ArrayRecordComponent") // shared by the destinations without a copy, and never compared
public record Batch(Signal signal, byte[] body, int items) {}
