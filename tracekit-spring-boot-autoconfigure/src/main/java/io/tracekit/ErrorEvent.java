package io.tracekit;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An error on its way out, before redaction. Its maps and its list may be changed. Later releases add methods. */
public interface ErrorEvent {

    /** The id that {@code captureException} and {@code captureMessage} return. */
    String id();

    /** The outermost exception, or null for a message or a log line without one. */
    @Nullable
    Throwable exception();

    /** The message, or that of the outermost exception. */
    String message();

    /** Replaces the message. */
    void setMessage(String message);

    /** Errors with the same fingerprint are grouped, and share one rate limit. */
    String fingerprint();

    /** Replaces the fingerprint. */
    void setFingerprint(String fingerprint);

    /** The user's {@code id}, and any details given with it. */
    Map<String, String> user();

    /** The global tags and those of the request. */
    Map<String, String> tags();

    /** The extras of the request. */
    Map<String, Object> extras();

    /** The breadcrumbs, oldest first. */
    List<Breadcrumb> breadcrumbs();
}
