package io.tracekit;

import java.util.Map;

/** A bean of this type computes tags for each root span and each error. Keep it quick. */
@FunctionalInterface
public interface TagProvider {

    /** Returns the tags. A tag set on the request wins over one of these. */
    Map<String, String> tags();
}
