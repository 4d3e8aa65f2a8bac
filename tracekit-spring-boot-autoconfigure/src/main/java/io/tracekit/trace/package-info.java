/** Propagation, sampling, and the scope of the current request. */
@NullMarked
package io.tracekit.trace;

import org.jspecify.annotations.NullMarked;
