/** Reads SQL text: masks its literals and finds its operation and table. */
@NullMarked
package io.tracekit.instrument.database.sql;

import org.jspecify.annotations.NullMarked;
