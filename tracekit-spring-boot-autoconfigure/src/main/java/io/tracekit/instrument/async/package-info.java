/** Carries the trace context and the scope to other threads, and traces {@code @Async} methods. */
@NullMarked
package io.tracekit.instrument.async;

import org.jspecify.annotations.NullMarked;
