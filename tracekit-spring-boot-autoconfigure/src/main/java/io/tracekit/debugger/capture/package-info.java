/** Copies live objects without running their code, and turns the copies into redacted JSON. */
@NullMarked
package io.tracekit.debugger.capture;

import org.jspecify.annotations.NullMarked;
