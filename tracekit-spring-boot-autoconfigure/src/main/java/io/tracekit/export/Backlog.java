package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that waits for one destination, in memory, in the spool and in flight, with the count of what came and went. One
 * lock covers both, so the figures add up at every moment. It does no I/O and no logging.
 */
final class Backlog {

    private final long capacityBytes;
    private final Shelf memory = new Shelf();
    private final Shelf disk = new Shelf();
    private final Map<Signal, Tally> tallies = new EnumMap<>(Signal.class);
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private @Nullable Parcel inFlight;
    private long added;
    private boolean halted;
    private long losses;

    Backlog(long capacityBytes) {
        this.capacityBytes = capacityBytes;
        for (Signal signal : Signal.values()) {
            tallies.put(signal, new Tally());
        }
    }

    /** Adds a batch, and returns what had to go for it. */
    List<Parcel> add(Batch batch) {
        return change(() -> {
            tally(batch.signal()).produced(batch.items());
            Parcel parcel = new Parcel(++added, batch);
            memory.put(parcel);
            List<Parcel> evicted = new ArrayList<>();
            while (memory.bytes() > capacityBytes) {
                Parcel victim = parcel.bytes > capacityBytes ? parcel : memory.expendable(true);
                evicted.add(drop(memory, Objects.requireNonNull(victim), DropReason.QUEUE_FULL));
            }
            return evicted;
        });
    }

    /** Adds what an earlier process left in the spool. */
    void recovered(SpoolRecord record) {
        apply(() -> {
            tally(record.signal()).produced(record.items());
            disk.put(new Parcel(++added, record));
        });
    }

    /** Counts items that were lost before they got here. */
    void lost(Signal signal, DropReason reason, long items) {
        apply(() -> {
            tally(signal).produced(items);
            countDropped(signal, reason, items);
        });
    }

    /** Waits for the next parcel, which is in flight until {@link #putDown}. */
    Parcel next() throws InterruptedException {
        lock.lockInterruptibly();
        try {
            while (true) {
                Parcel parcel = older(memory.oldest(true), disk.oldest(true));
                parcel = parcel != null ? parcel : older(memory.oldest(false), disk.oldest(false));
                if (parcel != null) {
                    shelfOf(parcel).remove(parcel);
                    inFlight = parcel;
                    return parcel;
                }
                changed.await();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Counts items of the parcel in flight as dropped, or without a reason as sent. */
    void settle(Parcel parcel, int items, @Nullable DropReason reason) {
        apply(() -> {
            parcel.unsettled -= items;
            if (reason == null) {
                tally(parcel.signal).sent(items);
            } else {
                countDropped(parcel.signal, reason, items);
            }
        });
    }

    /** Ends a flight. A parcel that is not finished goes back to wait. */
    void putDown(Parcel parcel, boolean finished) {
        apply(() -> {
            inFlight = null;
            if (!finished) {
                shelfOf(parcel).put(parcel);
            }
        });
    }

    /** Whether memory is filling up, so that the spool should not wait for parcels to age. */
    boolean isCrowded() {
        return read(() -> memory.bytes() > capacityBytes / 2);
    }

    /** The parcels that have waited this long and are not in the spool. */
    List<Parcel> unstored(Duration age) {
        List<Parcel> parcels = read(() -> {
            List<Parcel> all = memory.all();
            if (inFlight != null && inFlight.record == null) {
                all.add(0, inFlight);
            }
            return all;
        });
        long now = System.nanoTime();
        parcels.removeIf(parcel -> now - parcel.queuedNanos < age.toNanos());
        return parcels;
    }

    /** Frees the parcel's memory. Returns false if it was sent or dropped while the record was being written. */
    boolean stored(Parcel parcel, SpoolRecord record) {
        return change(() -> {
            boolean waiting = memory.remove(parcel);
            if (!waiting && !parcel.equals(inFlight)) {
                return false;
            }
            parcel.record = record;
            parcel.batch = null;
            if (waiting) {
                disk.put(parcel);
            }
            return true;
        });
    }

    /** Drops the spooled parcel that matters least, if there is one. */
    @Nullable
    Parcel evictStored(boolean forUrgent) {
        lock.lock();
        try {
            Parcel victim = disk.expendable(forUrgent);
            changed.signalAll();
            return victim == null ? null : drop(disk, victim, DropReason.SPOOL_FULL);
        } finally {
            lock.unlock();
        }
    }

    /** Drops what was spooled before the cutoff. */
    List<Parcel> expire(long cutoffMillis) {
        return change(() -> {
            List<Parcel> expired = new ArrayList<>();
            for (boolean urgent : new boolean[] {true, false}) {
                Parcel parcel;
                while ((parcel = disk.oldest(urgent)) != null
                        && Objects.requireNonNull(parcel.record).writtenMillis() < cutoffMillis) {
                    expired.add(drop(disk, parcel, DropReason.EXPIRED));
                }
            }
            return expired;
        });
    }

    /** Drops what is only in memory. What is in the spool stays queued, for the next process. */
    List<Parcel> abandon() {
        return change(() -> memory.all().stream()
                .map(parcel -> drop(memory, parcel, DropReason.SHUTDOWN))
                .toList());
    }

    /** Says that nothing more will be sent, so that nobody waits for it. */
    void halt() {
        apply(() -> halted = true);
    }

    /** Returns whether all that was queued has been sent or dropped. */
    boolean awaitSettled(long deadlineNanos) throws InterruptedException {
        lock.lockInterruptibly();
        try {
            long last = added;
            long left = deadlineNanos - System.nanoTime();
            while (holdsUpTo(last) && !halted && left > 0) {
                left = changed.awaitNanos(left);
            }
            return !holdsUpTo(last);
        } finally {
            lock.unlock();
        }
    }

    /** How often something was dropped that a flush must report. */
    long losses() {
        return read(() -> losses);
    }

    /** What is queued is read from the shelves, not worked out from the other figures. */
    Tally.Counts counts(Signal signal) {
        return read(() -> {
            long flying = inFlight != null && inFlight.signal == signal ? inFlight.unsettled : 0;
            return tally(signal).counts(memory.items(signal) + disk.items(signal) + flying);
        });
    }

    private boolean holdsUpTo(long number) {
        return (inFlight != null && inFlight.number <= number) || memory.holdsUpTo(number) || disk.holdsUpTo(number);
    }

    private Parcel drop(Shelf shelf, Parcel parcel, DropReason reason) {
        shelf.remove(parcel);
        countDropped(parcel.signal, reason, parcel.unsettled);
        return parcel;
    }

    private void countDropped(Signal signal, DropReason reason, long items) {
        tally(signal).dropped(reason, items);
        losses += reason.isExpectedFor(signal) ? 0 : 1;
    }

    private Shelf shelfOf(Parcel parcel) {
        return parcel.record == null ? memory : disk;
    }

    private Tally tally(Signal signal) {
        return Objects.requireNonNull(tallies.get(signal));
    }

    private static @Nullable Parcel older(@Nullable Parcel a, @Nullable Parcel b) {
        return a == null || (b != null && b.number < a.number) ? b : a;
    }

    private void apply(Runnable work) {
        change(() -> {
            work.run();
            return true;
        });
    }

    private <T> T change(Supplier<T> work) {
        return read(() -> {
            changed.signalAll();
            return work.get();
        });
    }

    private <T> T read(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
