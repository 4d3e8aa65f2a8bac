/** Turns Micrometer observations into spans: messages, scheduled runs and the application's own. */
@NullMarked
package io.tracekit.instrument.observation;

import org.jspecify.annotations.NullMarked;
