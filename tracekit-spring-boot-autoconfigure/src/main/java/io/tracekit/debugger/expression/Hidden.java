package io.tracekit.debugger.expression;

/** The value of whatever depends on a secret. Which of the possible answers it stands for is never worked out. */
enum Hidden {
    VALUE
}
