/** Turns log lines into shipped records, breadcrumbs and errors, and puts trace ids into them. */
@NullMarked
package io.tracekit.instrument.logging;

import org.jspecify.annotations.NullMarked;
