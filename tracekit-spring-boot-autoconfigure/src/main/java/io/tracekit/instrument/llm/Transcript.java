package io.tracekit.instrument.llm;

import io.opentelemetry.api.trace.Span;
import io.tracekit.otlp.Json;
import io.tracekit.redaction.Redactor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The text of a prompt or an answer. Of a long conversation it keeps the end, and of a long message the start. */
final class Transcript {

    private static final int MAX_MESSAGES = 16;
    private static final int MAX_ROLE_CHARS = 32;

    private final Redactor redactor;
    private final int maxChars;
    private final Deque<Message> messages = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();

    /** Keeps nothing if {@code maxChars} is zero. */
    Transcript(Redactor redactor, int maxChars) {
        this.redactor = redactor;
        this.maxChars = maxChars;
    }

    /** More than is sent, so that the redactor recognises a secret that straddles the cut. */
    static int charsToRead(int maxChars) {
        return maxChars + 2 * Redactor.LOOKAHEAD;
    }

    void append(String piece) {
        if (maxChars > 0) {
            text.append(piece, 0, Math.min(piece.length(), charsToRead(maxChars) - text.length()));
        }
    }

    /** Keeps the parts of a message apart, since a secret that is glued to a word may go unrecognised. */
    void appendPart(String part) {
        append(text.isEmpty() ? "" : "\n");
        append(part);
    }

    void endMessage(String role) {
        if (text.isEmpty()) {
            return;
        }
        if (messages.size() == MAX_MESSAGES) {
            messages.removeLast();
        }
        messages.addFirst(new Message(role, text.toString()));
        text.setLength(0);
    }

    void describe(Span span, String attribute) {
        Deque<Object> kept = new ArrayDeque<>();
        int room = maxChars;
        for (Message message : messages) {
            if (room > 0) {
                String content = redactor.text(message.text(), room);
                room -= content.length();
                kept.addFirst(Map.of(
                        "role", redactor.text(message.role(), MAX_ROLE_CHARS),
                        "parts", List.of(Map.of("type", "text", "content", content))));
            }
        }
        if (!kept.isEmpty()) {
            span.setAttribute(attribute, new String(Json.write(kept), StandardCharsets.UTF_8));
        }
    }

    private record Message(String role, String text) {}
}
