/** Properties, wiring, the actuator endpoint and failure analysis. */
@NullMarked
package io.tracekit.autoconfigure;

import org.jspecify.annotations.NullMarked;
