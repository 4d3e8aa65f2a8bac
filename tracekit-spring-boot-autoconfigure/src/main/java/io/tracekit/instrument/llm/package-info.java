/** Reads the model, the token counts and the cost of a call to a language model, as its bytes pass by. */
@NullMarked
package io.tracekit.instrument.llm;

import org.jspecify.annotations.NullMarked;
