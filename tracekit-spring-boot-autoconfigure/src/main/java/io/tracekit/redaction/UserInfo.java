package io.tracekit.redaction;

import org.jspecify.annotations.Nullable;

/** The {@code user:password} of a URL of any scheme, also with characters that should have been escaped. */
final class UserInfo {

    /** No host name is this long, so such a run is a credential whose at sign lies beyond a cut. */
    private static final int LONGER_THAN_A_HOST = 256;

    private UserInfo() {}

    /** Returns the user info that follows a scheme's colon in running text. */
    static @Nullable Match afterColon(String text, int colon, int end) {
        char next = Chars.at(text, colon + 1, end);
        char last = Chars.at(text, colon - 1, end);
        return next == '/' || last == 'n' || last == 'i' ? afterScheme(text, colon, end) : null;
    }

    private static @Nullable Match afterScheme(String text, int colon, int end) {
        int start;
        int stop;
        if (Chars.startsWith(text, colon, end, "://")) {
            start = colon + 3;
            stop = endOf(text, start, end);
        } else if (isOracle(text, colon)) {
            start = colon + 1;
            int user = Chars.skipWord(text, start, end, "_$#");
            stop = Chars.at(text, user, end) == '/' ? passwordEnd(text, user + 1, end) : -1;
        } else {
            return null;
        }
        return stop > start ? new Match(start, stop, Finding.PASSWORD) : null;
    }

    /** Returns where the user info ends in the authority that begins at {@code start}, or -1 if it has none. */
    static int endOf(String text, int start, int end) {
        int i = Chars.skipWord(text, start, end, "-._~%+!$*=");
        while (i < end && text.charAt(i) >= 0x80 && Character.isLetter(text.charAt(i))) {
            i = Chars.skipWord(text, i + 1, end, "-._~%+!$*=");
        }
        char next = Chars.at(text, i, end);
        if (next == '@') {
            return lastAtSign(text, i, end);
        }
        if (next == ':' && !isPort(text, i + 1, end)) {
            return passwordEnd(text, i + 1, end);
        }
        return i - start >= LONGER_THAN_A_HOST ? i : -1;
    }

    private static boolean isOracle(String text, int colon) {
        char last = Chars.at(text, colon - 1, colon);
        return (last == 'n' && text.startsWith("oracle:thin", colon - 11))
                || (last == 'i' && text.startsWith("oracle:oci", colon - 10));
    }

    private static boolean isPort(String text, int start, int end) {
        int stop = Chars.skipDigits(text, start, end);
        char next = Chars.at(text, stop, end);
        return stop > start && stop - start <= 5 && (next <= ' ' || Chars.isOneOf(next, "/?#;,\"')]"));
    }

    private static int passwordEnd(String text, int start, int end) {
        int i = start;
        while (i < end && !endsUrl(text.charAt(i)) && !Chars.startsWith(text, i, end, "://")) {
            if (text.charAt(i) == '@') {
                return lastAtSign(text, i, end);
            }
            if (Markers.endOf(text, i, end) > 0) {
                break;
            }
            i++;
        }
        return i - start >= LONGER_THAN_A_HOST ? i : -1;
    }

    private static int lastAtSign(String text, int first, int end) {
        int last = first;
        for (int i = first; i < end && !endsUrl(text.charAt(i)) && !Chars.isOneOf(text.charAt(i), "/?#"); i++) {
            last = text.charAt(i) == '@' ? i : last;
        }
        return last;
    }

    private static boolean endsUrl(char c) {
        return c <= ' ' || c == '"';
    }
}
