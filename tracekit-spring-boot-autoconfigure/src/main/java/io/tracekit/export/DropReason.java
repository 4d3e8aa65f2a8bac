package io.tracekit.export;

import java.util.Locale;

/** Why an item never reached its destination. */
public enum DropReason {
    /** A bounded queue had no room. */
    QUEUE_FULL,
    /** The backend refused it for good. */
    REJECTED,
    /** The backend found it too large even after trimming. */
    TOO_LARGE,
    /** The backend has no route for its kind. */
    NOT_OFFERED,
    /** Sending failed, and this kind of item is not sent twice. */
    FAILED,
    /** The kill switch went on while it waited. */
    KILL_SWITCH,
    /** It belongs to a metric series past the cap. */
    SERIES_CAP,
    /** The backend asked for no more for a while. */
    RATE_LIMITED,
    /** The application stopped before it could be sent. */
    SHUTDOWN;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
