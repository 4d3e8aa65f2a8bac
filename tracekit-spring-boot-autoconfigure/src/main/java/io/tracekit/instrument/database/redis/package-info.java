/** Spans for the commands that Lettuce sends to Redis. */
@NullMarked
package io.tracekit.instrument.database.redis;

import org.jspecify.annotations.NullMarked;
