package io.tracekit.redaction;

import org.jspecify.annotations.Nullable;

/** Where the value of a sensitive name ends. A value that is never closed runs to the end of the text. */
enum ValueSyntax {
    /** Up to a blank or the next pair. */
    WORD,
    /** After a quoted name. */
    JSON,
    /** In a query string. */
    PARAMETER,
    /** Up to the end of the line, since cookies and digests have blanks inside. */
    HEADER;

    private static final int LONGEST_PLACEHOLDER = 64;
    private static final String[] NOT_SECRETS = {"null", "true", "false", "[PROTECTED]", "{}", "[]", "%s", "…"};

    @Nullable
    Match read(String text, int value, int end, Finding finding) {
        boolean escaped = text.charAt(value) == '\\' && Chars.isQuote(Chars.at(text, value + 1, end));
        int quote = escaped ? value + 1 : value;
        boolean quoted = Chars.isQuote(text.charAt(quote));
        int content = quoted ? quote + 1 : value;
        int start = AuthSchemes.skip(text, content, end);
        if (start >= end || Markers.endOf(text, start, end) > 0 || isPlaceholder(text, start, end)) {
            return null;
        }
        Match known =
                text.charAt(start) == '-' ? KnownKeys.privateKey(text, start, end) : KnownKeys.at(text, start, end);
        int stop;
        if (quoted) {
            stop = closingQuote(text, start, end, text.charAt(quote), escaped);
        } else {
            stop = Chars.isOneOf(text.charAt(start), "{[") ? closingBracket(text, start, end) : start;
            stop = Math.max(stop, bareEnd(text, stop, end));
        }
        if (start > content) {
            return stop > start ? new Match(start, stop, AuthSchemes.findingOf(start - content)) : null;
        }
        if (known != null) {
            return new Match(start, Math.max(stop, known.end()), known.finding());
        }
        return stop > start ? new Match(start, stop, finding) : null;
    }

    /** Bind variables, property references and values that are already masked. */
    private static boolean isPlaceholder(String text, int start, int end) {
        int limit = Chars.limit(start, LONGEST_PLACEHOLDER, end);
        char second = Chars.at(text, start + 1, end);
        int stop = start;
        switch (text.charAt(start)) {
            case '?' -> stop = Chars.skipDigits(text, start + 1, limit);
            case ':' -> stop = Chars.isLetter(second) ? Chars.skipWord(text, start + 1, limit, "_") : start;
            case '$' ->
                stop = second == '{'
                        ? Chars.skipWord(text, start + 2, limit, "._-")
                        : Chars.skipDigits(text, start + 1, Chars.limit(start, 4, end));
            case '*' -> {
                while (stop < limit && text.charAt(stop) == '*') {
                    stop++;
                }
            }
            default -> {
                for (String word : NOT_SECRETS) {
                    stop = Chars.startsWithIgnoringCase(text, start, end, word) ? start + word.length() : stop;
                }
            }
        }
        char next = Chars.at(text, stop, end);
        return stop > start && (next <= ' ' || Chars.isOneOf(next, ",;&)]}\"'…"));
    }

    private static int closingQuote(String text, int start, int end, char quote, boolean escaped) {
        int i = start;
        while (i < end) {
            char c = text.charAt(i);
            boolean beforeQuote = Chars.at(text, i + 1, end) == quote;
            if (escaped ? c == '\\' && beforeQuote : c == quote && !beforeQuote) {
                return i;
            }
            if (escaped && c == '\\' && Chars.at(text, i + 1, end) == '\\') {
                i += Chars.at(text, i + 2, end) == '\\' ? 4 : 2;
            } else {
                i += c == '\\' || c == quote ? 2 : 1;
            }
        }
        return end;
    }

    private int closingBracket(String text, int start, int end) {
        int depth = 0;
        int i = start;
        while (i < end && (this == JSON || text.charAt(i) != '\n')) {
            char c = text.charAt(i++);
            if (c == '\\') {
                i++;
            } else if (c == '"') {
                i = closingQuote(text, i, end, c, false) + 1;
            } else if (c == '{' || c == '[') {
                depth++;
            } else if ((c == '}' || c == ']') && --depth == 0) {
                break;
            }
        }
        return Math.min(i, end);
    }

    private int bareEnd(String text, int start, int end) {
        int stop = start;
        while (stop < end && !endsAt(text, stop, end)) {
            stop++;
        }
        // A closing bracket belongs to what surrounds the pair, as in User[name=a, password=b].
        while (stop > start && Chars.isOneOf(text.charAt(stop - 1), ")]}> ")) {
            stop--;
        }
        return stop;
    }

    private boolean endsAt(String text, int i, int end) {
        char c = text.charAt(i);
        if (Chars.isAlphanumeric(c)) {
            return false;
        }
        if (this == HEADER) {
            return c == '\n' || c == '\r' || (c == ',' && startsPair(text, i + 2, end) && isListed(text, i, end));
        }
        if (c <= ' ' || (this == JSON && Chars.isOneOf(c, ",}]")) || (this == PARAMETER && Chars.isOneOf(c, "&#\""))) {
            return true;
        }
        // Passwords contain punctuation, so a separator ends one only where something else plainly begins.
        char next = Chars.at(text, i + 1, end);
        if (Chars.isQuote(c)) {
            return next <= ' ' || Chars.isOneOf(next, ",;:.)]}>");
        }
        return Chars.isOneOf(c, ",;&") && (next <= ' ' || Chars.isQuote(next) || startsPair(text, i + 1, end));
    }

    /** Tells the next entry of a printed map of headers from the next parameter of a digest. */
    private static boolean isListed(String text, int comma, int end) {
        int name = comma + 2;
        return text.charAt(comma + 1) == ' '
                && (Chars.startsWithIgnoringCase(text, name, end, "accept")
                        || Chars.startsWithIgnoringCase(text, name, end, "content-")
                        || Chars.startsWithIgnoringCase(text, name, end, "host")
                        || Chars.startsWithIgnoringCase(text, name, end, "user-agent")
                        || Chars.startsWithIgnoringCase(text, name, end, "x-"));
    }

    private static boolean startsPair(String text, int start, int end) {
        int stop = Chars.skipWord(text, start, Chars.limit(start, LONGEST_PLACEHOLDER, end), "_-. ");
        return stop > start && Chars.at(text, stop, end) == '=';
    }
}
