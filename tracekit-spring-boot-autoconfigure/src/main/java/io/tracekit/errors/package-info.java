/** Turns failures into errors: each one once, grouped, limited, and with the story that led to it. */
@NullMarked
package io.tracekit.errors;

import org.jspecify.annotations.NullMarked;
