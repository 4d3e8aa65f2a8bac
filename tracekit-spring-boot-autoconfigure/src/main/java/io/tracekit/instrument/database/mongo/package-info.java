/** Spans for the commands that the MongoDB drivers send. */
@NullMarked
package io.tracekit.instrument.database.mongo;

import org.jspecify.annotations.NullMarked;
