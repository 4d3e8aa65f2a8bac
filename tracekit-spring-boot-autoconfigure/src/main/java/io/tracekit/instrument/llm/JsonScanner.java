package io.tracekit.instrument.llm;

import java.util.Arrays;

/**
 * Reports each scalar of a JSON text with its path, such as {@code choices[].delta.content}. Unlike a full parser it
 * keeps only the start of a long string, so its memory is fixed. It does not validate.
 */
final class JsonScanner implements ByteSink {

    private static final int MAX_DEPTH = 8;
    private static final int MAX_NAME_CHARS = 64;
    private static final int NO_ESCAPE = 0;
    private static final int AFTER_BACKSLASH = -1;

    private final Listener listener;
    private final int maxChars;
    private final StringBuilder path = new StringBuilder();
    private final StringBuilder token = new StringBuilder();
    private final int[] pathLengths = new int[MAX_DEPTH + 1];
    private final boolean[] objects = new boolean[MAX_DEPTH + 1];
    private long depth;
    private boolean inString;
    private boolean expectsName;
    private int escape = NO_ESCAPE;
    private int continuationBytes;
    private int codePoint;

    JsonScanner(Listener listener, int maxChars) {
        this.listener = listener;
        this.maxChars = maxChars;
    }

    /** Forgets an unfinished text. */
    void reset() {
        path.setLength(0);
        token.setLength(0);
        Arrays.fill(objects, false);
        depth = 0;
        inString = false;
        expectsName = false;
        escape = NO_ESCAPE;
    }

    @Override
    public void accept(int next) {
        if (inString) {
            inString(next);
            return;
        }
        switch (next) {
            case '"' -> {
                token.setLength(0);
                inString = true;
            }
            case '{', '[' -> open(next == '{');
            case '}', ']' -> close();
            case ',' -> {
                endLiteral();
                expectsName = depth <= MAX_DEPTH && objects[(int) depth];
            }
            case ':', ' ', '\t', '\r', '\n' -> endLiteral();
            default -> append(next);
        }
    }

    private void inString(int next) {
        if (escape != NO_ESCAPE) {
            escaped(next);
        } else if (next == '\\') {
            escape = AFTER_BACKSLASH;
        } else if (next == '"') {
            endString();
        } else if (next < 0x80) {
            append(next);
        } else if (next >= 0xC0) {
            continuationBytes = next >= 0xF0 ? 3 : next >= 0xE0 ? 2 : 1;
            codePoint = next & (0x3F >> continuationBytes);
        } else if (continuationBytes > 0) {
            codePoint = (codePoint << 6) | (next & 0x3F);
            if (--continuationBytes == 0) {
                append(codePoint);
            }
        }
    }

    // A positive escape counts the hexadecimal digits that are still to come.
    private void escaped(int next) {
        if (escape > 0) {
            codePoint = (codePoint << 4) | Character.digit(next, 16);
            if (--escape == NO_ESCAPE) {
                append(codePoint);
            }
        } else if (next == 'u') {
            escape = 4;
            codePoint = 0;
        } else {
            escape = NO_ESCAPE;
            int named = "bfnrt".indexOf(next);
            append(named < 0 ? next : "\b\f\n\r\t".charAt(named));
        }
    }

    private void append(int character) {
        if (token.length() < (expectsName ? MAX_NAME_CHARS : maxChars) && Character.isValidCodePoint(character)) {
            token.appendCodePoint(character);
        }
    }

    private void endString() {
        inString = false;
        if (expectsName) {
            expectsName = false;
            path.setLength(pathLengths[(int) depth]);
            path.append(path.isEmpty() ? "" : ".").append(token);
            token.setLength(0);
        } else {
            report();
        }
    }

    private void endLiteral() {
        if ("null".contentEquals(token)) {
            token.setLength(0);
        }
        report();
    }

    private void report() {
        if (!token.isEmpty() && depth > 0 && depth <= MAX_DEPTH) {
            listener.value(path.toString(), token.toString());
        }
        token.setLength(0);
    }

    private void open(boolean object) {
        depth++;
        expectsName = object && depth <= MAX_DEPTH;
        if (depth <= MAX_DEPTH) {
            path.append(object ? "" : "[]");
            objects[(int) depth] = object;
            pathLengths[(int) depth] = path.length();
        }
    }

    private void close() {
        endLiteral();
        expectsName = false;
        if (depth > 0 && depth <= MAX_DEPTH) {
            boolean object = objects[(int) depth];
            path.setLength(pathLengths[(int) depth] - (object ? 0 : 2));
            if (object) {
                listener.endOfObject(path.toString());
            }
        }
        depth = Math.max(0, depth - 1);
    }

    interface Listener {

        /** Is not called for null or an empty string. */
        void value(String path, String text);

        /** The path of the outermost object is empty. */
        void endOfObject(String path);
    }
}
