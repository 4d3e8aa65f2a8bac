/** Code monitoring: joins the backends' breakpoints to the application's checkpoints, and sends what they capture. */
@NullMarked
package io.tracekit.debugger;

import org.jspecify.annotations.NullMarked;
