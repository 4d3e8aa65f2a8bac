/** Puts the application's own metrics into Micrometer, and exports every meter as OTLP. */
@NullMarked
package io.tracekit.metrics;

import org.jspecify.annotations.NullMarked;
