/** Spans for the statements that run on the application's data sources. */
@NullMarked
package io.tracekit.instrument.database.jdbc;

import org.jspecify.annotations.NullMarked;
