package io.tracekit;

/** A total that only grows. */
public interface Counter {

    /** Adds one. */
    default void inc() {
        add(1);
    }

    /** Adds the amount. A negative or non-finite amount is refused with a warning. */
    void add(double amount);
}
