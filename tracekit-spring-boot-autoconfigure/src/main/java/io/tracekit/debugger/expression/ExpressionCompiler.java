package io.tracekit.debugger.expression;

import io.tracekit.debugger.breakpoints.Breakpoint;
import io.tracekit.debugger.breakpoints.Evaluation;
import io.tracekit.debugger.capture.LiveObjects;
import io.tracekit.redaction.Redactor;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Parses a breakpoint's expressions. */
public record ExpressionCompiler(LiveObjects objects, Redactor redactor, LongSupplier nanoTime)
        implements Function<Breakpoint, Evaluation> {

    @Override
    public Evaluation apply(Breakpoint breakpoint) {
        return new ParsedEvaluation(breakpoint, new Values(objects, redactor), nanoTime);
    }
}
