/** Spans around the application's own methods. */
@NullMarked
package io.tracekit.instrument.method;

import org.jspecify.annotations.NullMarked;
