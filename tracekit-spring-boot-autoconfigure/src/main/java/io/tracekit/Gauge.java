package io.tracekit;

/** A value that goes up and down. It starts at zero. */
public interface Gauge {

    /** Replaces the value. */
    void set(double value);

    /** Adds one. */
    void inc();

    /** Subtracts one. */
    void dec();
}
