package io.tracekit.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** One destination's waiting batches, bounded in bytes. The oldest make room for new ones. */
final class BatchQueue {

    private final long capacityBytes;
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private long bytes;
    private long added;
    private long inFlight = Long.MAX_VALUE;

    BatchQueue(long capacityBytes) {
        this.capacityBytes = capacityBytes;
    }

    /** Adds a batch, and returns those that had to go. */
    List<Batch> add(Batch batch) {
        if (batch.body().length > capacityBytes) {
            return List.of(batch);
        }
        lock.lock();
        try {
            List<Batch> evicted = new ArrayList<>();
            while (bytes + batch.body().length > capacityBytes) {
                evicted.add(removeFirst().batch());
            }
            waiting.add(new Entry(batch, ++added));
            bytes += batch.body().length;
            changed.signalAll();
            return evicted;
        } finally {
            lock.unlock();
        }
    }

    /** Waits for the next batch. Calling it says that the batch before has been dealt with. */
    Batch next() throws InterruptedException {
        lock.lockInterruptibly();
        try {
            inFlight = Long.MAX_VALUE;
            changed.signalAll();
            while (waiting.isEmpty()) {
                changed.await();
            }
            Entry entry = removeFirst();
            inFlight = entry.number();
            return entry.batch();
        } finally {
            lock.unlock();
        }
    }

    /** Waits until each batch added before this call has been dealt with. */
    boolean awaitSettled(long deadlineNanos) throws InterruptedException {
        lock.lockInterruptibly();
        try {
            long last = added;
            while (inFlight <= last || (!waiting.isEmpty() && waiting.getFirst().number() <= last)) {
                if (changed.awaitNanos(deadlineNanos - System.nanoTime()) <= 0) {
                    return false;
                }
            }
            return true;
        } finally {
            lock.unlock();
        }
    }

    List<Batch> drain() {
        lock.lock();
        try {
            List<Batch> rest = waiting.stream().map(Entry::batch).toList();
            waiting.clear();
            bytes = 0;
            changed.signalAll();
            return rest;
        } finally {
            lock.unlock();
        }
    }

    private Entry removeFirst() {
        Entry entry = waiting.removeFirst();
        bytes -= entry.batch().body().length;
        return entry;
    }

    private record Entry(Batch batch, long number) {}
}
