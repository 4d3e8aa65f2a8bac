package io.tracekit.redaction;

/** Character classes, and reads that never pass the end of the part being scanned. */
final class Chars {

    private Chars() {}

    /** Returns the character, or zero outside the scanned part. */
    static char at(String text, int index, int end) {
        return index >= 0 && index < end ? text.charAt(index) : 0;
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    static boolean isUpper(char c) {
        return c >= 'A' && c <= 'Z';
    }

    static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || isUpper(c);
    }

    static boolean isAlphanumeric(char c) {
        return isLetter(c) || isDigit(c);
    }

    static boolean isHex(char c) {
        return isDigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
    }

    static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }

    static boolean isOneOf(char c, String options) {
        return options.indexOf(c) >= 0;
    }

    /** Whether a percent-encoded byte starts here. */
    static boolean isEscape(String text, int index, int end) {
        return at(text, index, end) == '%' && isHex(at(text, index + 1, end)) && isHex(at(text, index + 2, end));
    }

    static boolean startsWith(String text, int index, int end, String prefix) {
        return prefix.length() <= end - index && text.startsWith(prefix, index);
    }

    static boolean startsWithIgnoringCase(String text, int index, int end, String prefix) {
        return prefix.length() <= end - index && text.regionMatches(true, index, prefix, 0, prefix.length());
    }

    /** Returns the end of a run of letters, digits and the given other characters. */
    static int skipWord(String text, int from, int end, String others) {
        int i = from;
        while (i < end && (isAlphanumeric(text.charAt(i)) || isOneOf(text.charAt(i), others))) {
            i++;
        }
        return i;
    }

    static int skipDigits(String text, int from, int end) {
        int i = from;
        while (i < end && isDigit(text.charAt(i))) {
            i++;
        }
        return i;
    }

    /** Returns the position of the first of these characters, or {@code end}. */
    static int find(String text, int from, int end, String options) {
        int i = from;
        while (i < end && !isOneOf(text.charAt(i), options)) {
            i++;
        }
        return i;
    }

    /** Returns {@code from + count}, but no more than {@code end}. */
    static int limit(int from, int count, int end) {
        return count < end - from ? from + count : end;
    }
}
