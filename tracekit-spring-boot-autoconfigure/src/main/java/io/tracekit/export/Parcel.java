package io.tracekit.export;

import io.tracekit.otlp.Signal;
import org.jspecify.annotations.Nullable;

/** A batch that waits for one destination, in memory or in the spool. The backlog's lock guards changes to it. */
final class Parcel {

    final long number;
    final Signal signal;
    final boolean urgent;
    final int bytes;
    final long queuedNanos = System.nanoTime();

    /** How many of its items are neither sent nor dropped. */
    int unsettled;

    /** Null once the record is set. */
    volatile @Nullable Batch batch;

    volatile @Nullable SpoolRecord record;

    Parcel(long number, Batch batch) {
        this.number = number;
        this.signal = batch.signal();
        this.urgent = batch.urgent();
        this.bytes = batch.body().length;
        this.unsettled = batch.items();
        this.batch = batch;
    }

    Parcel(long number, SpoolRecord record) {
        this.number = number;
        this.signal = record.signal();
        this.urgent = record.urgent();
        this.bytes = record.length();
        this.unsettled = record.items();
        this.record = record;
    }
}
