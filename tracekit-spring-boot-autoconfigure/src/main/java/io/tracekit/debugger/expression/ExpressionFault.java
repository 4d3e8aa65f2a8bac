package io.tracekit.debugger.expression;

/** An expression cannot be parsed or evaluated. The message never quotes the expression or a value. */
final class ExpressionFault extends RuntimeException {

    private static final long serialVersionUID = 1L;

    ExpressionFault(String message) {
        super(message, null, false, false);
    }

    static ExpressionFault at(int index, String problem) {
        return new ExpressionFault(problem + " at position " + (index + 1));
    }
}
