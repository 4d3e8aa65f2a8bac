package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.time.Clock;
import java.util.Map;

/** One backend with a queue and a thread of its own, so that a dead one never slows another. */
public final class Destination implements BatchSource.Sink {

    private final Backend backend;
    private final BatchQueue queue;
    private final DeliveryLedger ledger;
    private final RetryPacer pacer;
    private final Delivery delivery;
    private final Thread thread;

    public Destination(Backend backend, Dialect.Handshake handshake, long queueBytes, Backoff backoff, Clock clock) {
        this.backend = backend;
        this.queue = new BatchQueue(queueBytes);
        this.ledger = new DeliveryLedger(backend.base());
        this.pacer = new RetryPacer(backoff);
        this.delivery = new Delivery(new OtlpSender(backend, handshake, clock), ledger, pacer, clock);
        this.thread = Daemons.create("send-" + backend.name(), this::run);
    }

    public Backend backend() {
        return backend;
    }

    @Override
    public void accept(Batch batch) {
        ledger.tally(batch.signal()).produced(batch.items());
        for (Batch evicted : queue.add(batch)) {
            ledger.dropped(
                    evicted.signal(),
                    DropReason.QUEUE_FULL,
                    evicted.items(),
                    "its queue is full (tracekit.export.queue-size)");
        }
    }

    @Override
    public void lost(Signal signal, DropReason reason, long items) {
        ledger.tally(signal).produced(items);
        String why = switch (reason) {
            case QUEUE_FULL -> "they were recorded faster than they could be encoded";
            case SERIES_CAP -> "their series are past the cap";
            default -> "they could not be encoded";
        };
        ledger.dropped(signal, reason, items, why);
    }

    public Tally.Counts counts(Signal signal) {
        return ledger.tally(signal).counts();
    }

    public Map<String, Object> report() {
        return ledger.report();
    }

    public Map<String, Object> summary() {
        return ledger.summary();
    }

    void start() {
        thread.start();
    }

    void hurry() {
        pacer.hurry();
    }

    void beginClosing() {
        pacer.beginClosing();
    }

    /** Returns whether all that was queued has arrived, and nothing was lost since the flush before. */
    boolean awaitDelivered(long deadlineNanos) throws InterruptedException {
        boolean settled = queue.awaitSettled(deadlineNanos);
        return !ledger.takeLoss() && settled;
    }

    void stop() {
        Daemons.stop(thread);
        queue.drain().forEach(delivery::abandon);
    }

    private void run() {
        try {
            while (true) {
                delivery.deliver(queue.next());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
