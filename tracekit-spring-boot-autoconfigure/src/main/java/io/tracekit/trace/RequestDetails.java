package io.tracekit.trace;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The HTTP request being served. Nothing here is redacted yet, and any thread may ask at any time. */
public interface RequestDetails {

    String method();

    /** The path as it was sent, still percent-encoded. */
    String path();

    /** The query as it was sent, still percent-encoded. */
    @Nullable
    String query();

    @Nullable
    String clientAddress();

    @Nullable
    String userAgent();

    /** A copy of the headers. It is empty where the server's request object cannot be read safely. */
    Map<String, String> headers();
}
