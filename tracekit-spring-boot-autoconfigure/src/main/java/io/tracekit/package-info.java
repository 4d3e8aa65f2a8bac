/** The public API. Every other package is internal and may change in any release. */
@NullMarked
package io.tracekit;

import org.jspecify.annotations.NullMarked;
