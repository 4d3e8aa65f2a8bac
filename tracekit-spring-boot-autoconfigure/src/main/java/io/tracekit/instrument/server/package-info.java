/** One SERVER span for each incoming HTTP request. */
@NullMarked
package io.tracekit.instrument.server;

import org.jspecify.annotations.NullMarked;
