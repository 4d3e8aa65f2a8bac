package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.time.Clock;
import java.util.Map;

/** One backend with a queue and a thread of its own, so that a dead one never slows another. */
public final class Destination implements BatchSource.Sink {

    private final Backend backend;
    private final Sender sender;
    private final BatchQueue queue;
    private final DeliveryLedger ledger;
    private final RetryPacer pacer;
    private final Delivery delivery;
    private final Thread thread;

    public Destination(Backend backend, Dialect.Handshake handshake, long queueBytes, Backoff backoff, Clock clock) {
        this(backend, new OtlpSender(backend, handshake, clock), queueBytes, backoff, clock);
    }

    private Destination(Backend backend, Sender sender, long queueBytes, Backoff backoff, Clock clock) {
        this.sender = sender;
        this.backend = backend;
        this.queue = new BatchQueue(queueBytes);
        this.ledger = new DeliveryLedger(backend.base(), sender.errorsOnly());
        this.pacer = new RetryPacer(backoff);
        this.delivery = new Delivery(sender, ledger, pacer, clock);
        this.thread = Daemons.create("send-" + backend.name(), this::run);
    }

    /** Takes errors alone, as Sentry envelopes. It counts them under {@link Signal#TRACES}. */
    public static Destination sentry(Backend backend, boolean gzip, long queueBytes, Backoff backoff, Clock clock) {
        return new Destination(backend, new SentrySender(backend, gzip, clock), queueBytes, backoff, clock);
    }

    public boolean errorsOnly() {
        return sender.errorsOnly();
    }

    @Override
    public boolean wants(Signal signal, boolean urgent) {
        return !errorsOnly() || (urgent && signal == Signal.TRACES);
    }

    public Backend backend() {
        return backend;
    }

    @Override
    public void accept(Batch batch) {
        if (wants(batch.signal(), batch.urgent())) {
            sender.select(batch).forEach(this::enqueue);
        }
    }

    private void enqueue(Batch batch) {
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
        if (!errorsOnly()) {
            countLost(signal, reason, items);
        }
    }

    @Override
    public void lostUrgent(DropReason reason, long items) {
        countLost(Signal.TRACES, reason, items);
    }

    private void countLost(Signal signal, DropReason reason, long items) {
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
