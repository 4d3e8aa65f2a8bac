package io.tracekit.debugger.expression;

import org.jspecify.annotations.Nullable;

/** Truth with a third value: what is hidden is unknown, and stays so unless the other side settles the matter. */
final class Logic {

    private Logic() {}

    static boolean isTrue(@Nullable Object value) {
        return value instanceof Boolean flag ? flag : value != null && value != Hidden.VALUE;
    }

    static Expression not(Expression operand) {
        return scope -> {
            Object value = operand.value(scope);
            return value == Hidden.VALUE ? value : !isTrue(value);
        };
    }

    /** The first operand whose truth is the decisive one ends it: true for or, false for and. */
    static Expression junction(boolean decisive, Expression left, Expression right) {
        return scope -> {
            Object first = left.value(scope);
            if (first != Hidden.VALUE && isTrue(first) == decisive) {
                return decisive;
            }
            Object second = right.value(scope);
            if (second != Hidden.VALUE && isTrue(second) == decisive) {
                return decisive;
            }
            return first == Hidden.VALUE || second == Hidden.VALUE ? Hidden.VALUE : !decisive;
        };
    }

    static Expression choice(Expression condition, Expression then, Expression otherwise) {
        return scope -> {
            Object value = condition.value(scope);
            return value == Hidden.VALUE ? value : (isTrue(value) ? then : otherwise).value(scope);
        };
    }
}
