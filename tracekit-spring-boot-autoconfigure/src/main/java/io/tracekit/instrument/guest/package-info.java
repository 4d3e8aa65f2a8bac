/** What TraceKit needs in order to work inside another tracer's traces. */
@NullMarked
package io.tracekit.instrument.guest;

import org.jspecify.annotations.NullMarked;
