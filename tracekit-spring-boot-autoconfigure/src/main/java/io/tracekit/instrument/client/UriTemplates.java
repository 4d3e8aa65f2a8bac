package io.tracekit.instrument.client;

import org.jspecify.annotations.Nullable;

/** Finds the part of a URI template that can name a span. */
final class UriTemplates {

    private UriTemplates() {}

    /** Null for a string without variables: it was probably concatenated, and would give each id a name of its own. */
    static @Nullable String path(@Nullable String template) {
        if (template == null || template.indexOf('{') < 0) {
            return null;
        }
        int end = 0;
        while (end < template.length() && template.charAt(end) != '?' && template.charAt(end) != '#') {
            end++;
        }
        int scheme = template.indexOf("://");
        int start = scheme < 0 || scheme > end ? 0 : template.indexOf('/', scheme + 3);
        return start < 0 || start >= end ? null : template.substring(start, end);
    }
}
