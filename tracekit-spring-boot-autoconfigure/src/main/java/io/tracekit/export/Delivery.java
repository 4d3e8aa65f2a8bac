package io.tracekit.export;

import io.tracekit.otlp.Signal;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Sees one batch through to its end: retries it, splits it, trims it, or gives it up. Not thread-safe. */
final class Delivery {

    static final Duration NOT_OFFERED_PAUSE = Duration.ofMinutes(10);
    private static final int MAX_QUOTED_CHARS = 200;

    private final Sender sender;
    private final DeliveryLedger ledger;
    private final RetryPacer pacer;
    private final Clock clock;
    private final Map<Signal, Instant> pausedUntil = new EnumMap<>(Signal.class);

    Delivery(Sender sender, DeliveryLedger ledger, RetryPacer pacer, Clock clock) {
        this.sender = sender;
        this.ledger = ledger;
        this.pacer = pacer;
        this.clock = clock;
    }

    /** Returns once each item is counted as sent or dropped, also when it is interrupted. */
    void deliver(Batch batch) throws InterruptedException {
        Deque<Batch> parts = new ArrayDeque<>(List.of(batch));
        try {
            while (!parts.isEmpty() && !pacer.hasGivenUp()) {
                List<Batch> remainder = attempt(parts.getFirst());
                parts.removeFirst();
                remainder.forEach(parts::addFirst);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            parts.forEach(part -> drop(part, DropReason.FAILED, e.toString()));
            parts.clear();
        } finally {
            parts.forEach(this::abandon);
        }
    }

    void abandon(Batch batch) {
        drop(batch, DropReason.SHUTDOWN, "the application stopped before they could be sent");
    }

    /** Returns what is left to send. */
    private List<Batch> attempt(Batch batch) throws InterruptedException {
        boolean paused = clock.instant().isBefore(pausedUntil.getOrDefault(batch.signal(), Instant.MIN));
        if (paused) {
            return notOffered(batch);
        }
        Outcome outcome = send(batch);
        if (outcome instanceof Outcome.Retry retry) {
            ledger.unreachable(retry.problem());
            pacer.pause(retry.notBefore());
            return List.of(batch);
        }
        ledger.reachable();
        pacer.reset();
        if (outcome instanceof Outcome.Accepted accepted) {
            settle(batch, accepted);
        } else if (outcome instanceof Outcome.Refused refused) {
            ledger.refused(batch, refused.problem());
        } else if (outcome instanceof Outcome.RateLimited) {
            drop(batch, DropReason.RATE_LIMITED, "its rate limit is reached");
        } else if (outcome instanceof Outcome.TooLarge) {
            return shrink(batch);
        } else {
            pausedUntil.put(batch.signal(), clock.instant().plus(NOT_OFFERED_PAUSE));
            return notOffered(batch);
        }
        return List.of();
    }

    private Outcome send(Batch batch) throws InterruptedException {
        try {
            return sender.send(batch);
        } catch (IOException e) {
            return new Outcome.Retry(e.toString(), Duration.ZERO);
        }
    }

    private void settle(Batch batch, Outcome.Accepted accepted) {
        long rejected = Math.max(0, Math.min(accepted.rejectedItems(), batch.items()));
        ledger.sent(batch.signal(), batch.items() - rejected);
        if (rejected > 0) {
            String message = accepted.message();
            String quoted = message.substring(0, Math.min(message.length(), MAX_QUOTED_CHARS));
            ledger.dropped(
                    batch.signal(),
                    DropReason.REJECTED,
                    rejected,
                    "it said \"" + quoted.replaceAll("\\p{Cntrl}", " ") + "\"");
        }
    }

    private List<Batch> notOffered(Batch batch) {
        drop(
                batch,
                DropReason.NOT_OFFERED,
                "it does not offer " + batch.signal().path());
        return List.of();
    }

    private List<Batch> shrink(Batch batch) {
        List<Batch> halves = sender.halve(batch);
        if (!halves.isEmpty()) {
            return List.of(halves.get(1), halves.get(0));
        }
        byte[] trimmed = sender.trim(batch);
        if (trimmed != null) {
            return List.of(new Batch(batch.signal(), trimmed, batch.items(), batch.urgent()));
        }
        drop(batch, DropReason.TOO_LARGE, "it answered HTTP 413 even to a single trimmed item");
        return List.of();
    }

    private void drop(Batch batch, DropReason reason, String why) {
        ledger.dropped(batch.signal(), reason, batch.items(), why);
    }
}
