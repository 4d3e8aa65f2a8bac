/** Plants probes in the application's bytecode, for breakpoints on plain lines and for locals on exceptions. */
@NullMarked
package io.tracekit.debugger.probe;

import org.jspecify.annotations.NullMarked;
