package io.tracekit;

import java.time.Instant;
import java.util.Map;

/**
 * One step that led to an error.
 *
 * @param category {@code log}, {@code http}, {@code query}, or the application's own
 */
public record Breadcrumb(Instant time, String category, String message, Map<String, String> data) {}
