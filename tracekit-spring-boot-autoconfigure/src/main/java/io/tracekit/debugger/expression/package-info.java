/** Parses and evaluates conditions and capture expressions, without running the application's code or exposing a secret. */
@NullMarked
package io.tracekit.debugger.expression;

import org.jspecify.annotations.NullMarked;
