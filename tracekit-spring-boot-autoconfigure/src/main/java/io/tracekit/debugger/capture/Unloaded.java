package io.tracekit.debugger.capture;

import org.jspecify.annotations.Nullable;

/**
 * Stands for what a proxy would have to fetch: a lazy entity or collection, or a scoped bean.
 *
 * @param id the entity's identifier, still a live object
 */
public record Unloaded(String type, @Nullable Object id) {}
