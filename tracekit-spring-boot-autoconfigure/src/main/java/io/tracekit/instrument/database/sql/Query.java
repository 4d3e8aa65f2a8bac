package io.tracekit.instrument.database.sql;

import org.jspecify.annotations.Nullable;

/**
 * What may be told of a statement.
 *
 * @param text the statement without literals and comments
 * @param summary the operation and the table, as far as they are known
 */
public record Query(
        String text,
        @Nullable String operation,
        @Nullable String table,
        @Nullable String summary) {}
