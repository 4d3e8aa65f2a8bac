package io.tracekit.errors;

/**
 * The ERROR line that reported a failure.
 *
 * @param template the message before its arguments were filled in, which groups better
 */
public record LogLine(String logger, String message, String template) {}
