package io.tracekit.debugger.expression;

import org.jspecify.annotations.Nullable;

/** A node of a parsed expression. */
@FunctionalInterface
interface Expression {

    /** The value as a snapshot would show it: text is redacted already. Operators may look at nothing else. */
    @Nullable
    Object value(Scope scope);

    /** The value before redaction, to read a member of, or to hand to a snapshot, which redacts it. */
    default @Nullable Object live(Scope scope) {
        return value(scope);
    }

    /** A value written in the expression. */
    record Literal(@Nullable Object constant) implements Expression {
        @Override
        public @Nullable Object value(Scope scope) {
            return constant;
        }
    }
}
