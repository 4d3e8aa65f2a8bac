/** What the spans of all database clients share. */
@NullMarked
package io.tracekit.instrument.database;

import org.jspecify.annotations.NullMarked;
