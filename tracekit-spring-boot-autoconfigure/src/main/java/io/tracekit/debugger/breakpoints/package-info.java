/** What a backend wants captured and whether it may be: polling, the event stream, the kill switch and the breaker. */
@NullMarked
package io.tracekit.debugger.breakpoints;

import org.jspecify.annotations.NullMarked;
