/** Turns failures into error events. */
@NullMarked
package io.tracekit.errors;

import org.jspecify.annotations.NullMarked;
