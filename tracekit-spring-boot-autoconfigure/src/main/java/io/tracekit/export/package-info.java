/** The one way out of the process: bounded queues, batching, delivery and retry. */
@NullMarked
package io.tracekit.export;

import org.jspecify.annotations.NullMarked;
