/** Spans and trace headers for the requests that Spring's HTTP clients send. */
@NullMarked
package io.tracekit.instrument.client;

import org.jspecify.annotations.NullMarked;
