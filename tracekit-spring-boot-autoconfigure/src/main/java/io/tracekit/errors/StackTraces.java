package io.tracekit.errors;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints an exception in the JDK's format, within limits and without trusting its methods. */
final class StackTraces {

    private static final int MAX_CAUSES = 10;
    private static final int MAX_FRAMES = 64;
    private static final int MAX_MESSAGE_CHARS = 4096;

    private StackTraces() {}

    static String render(Throwable failure) {
        StringBuilder text = new StringBuilder();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable t = failure; t != null && seen.size() < MAX_CAUSES && seen.add(t); t = cause(t)) {
            String message = message(t);
            text.append(seen.size() == 1 ? "" : "Caused by: ")
                    .append(t.getClass().getName());
            text.append(message.isEmpty() ? "" : ": ").append(message).append('\n');
            StackTraceElement[] frames = frames(t);
            for (int i = 0; i < Math.min(frames.length, MAX_FRAMES); i++) {
                text.append("\tat ").append(frames[i]).append('\n');
            }
            if (frames.length > MAX_FRAMES) {
                text.append("\t... ").append(frames.length - MAX_FRAMES).append(" more\n");
            }
        }
        return text.toString();
    }

    static String message(Throwable failure) {
        try {
            String message = failure.getMessage();
            if (message == null || message.length() <= MAX_MESSAGE_CHARS) {
                return message == null ? "" : message;
            }
            // Redaction comes later, so the cut must not fall inside something that it would have recognised.
            return message.substring(0, message.lastIndexOf('\n', MAX_MESSAGE_CHARS) + 1) + "[message cut]";
        } catch (Throwable e) {
            return "[getMessage threw " + e.getClass().getName() + "]";
        }
    }

    private static @Nullable Throwable cause(Throwable failure) {
        try {
            return failure.getCause();
        } catch (Throwable e) {
            return null;
        }
    }

    private static StackTraceElement[] frames(Throwable failure) {
        try {
            return failure.getStackTrace().clone();
        } catch (Throwable e) {
            return new StackTraceElement[0];
        }
    }
}
