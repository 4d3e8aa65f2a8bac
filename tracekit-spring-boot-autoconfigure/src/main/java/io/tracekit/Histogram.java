package io.tracekit;

/** A distribution of values, from which a backend derives percentiles. */
public interface Histogram {

    /** Adds one value. A negative or non-finite value is refused with a warning. */
    void record(double value);
}
