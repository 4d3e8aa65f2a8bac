package io.tracekit.export;

import java.time.Duration;

/** How one attempt to send a batch ended. */
sealed interface Outcome {

    /** The backend took the request, though perhaps not each item in it. */
    record Accepted(long rejectedItems, String message) implements Outcome {}

    /** Worth another attempt, but not before the backend's own wait is over. */
    record Retry(String problem, Duration notBefore) implements Outcome {}

    record TooLarge() implements Outcome {}

    record NotOffered() implements Outcome {}

    record Refused(String problem) implements Outcome {}
}
