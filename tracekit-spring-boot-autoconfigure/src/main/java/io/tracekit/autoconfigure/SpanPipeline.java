package io.tracekit.autoconfigure;

import io.tracekit.trace.TailSampler;
import org.jspecify.annotations.Nullable;

/**
 * Where ended spans go. The processor is not a bean itself, because another tracer would adopt it unasked.
 *
 * @param entrance null when there is no destination
 */
record SpanPipeline(@Nullable TailSampler entrance) {}
