package io.tracekit.redaction;

import org.jspecify.annotations.Nullable;

/** Pairs in running text: {@code password=x}, {@code "token":"x"}, {@code Authorization: x}, {@code ?sig=x}. */
final class NamedValues {

    private static final int LONGEST_NAME = 64;
    private static final int WIDEST_GAP = 32;
    private static final String[] SQL_KEYWORDS = {" on ", " where ", " and ", " or ", " set "};

    private final SensitiveNames names;

    NamedValues(SensitiveNames names) {
        this.names = names;
    }

    /** Returns the value after the equals sign or colon at {@code sign}, if the name before it is sensitive. */
    @Nullable
    Match around(String text, int sign, int floor, int end) {
        int nameEnd = sign;
        while (nameEnd > floor && sign - nameEnd < WIDEST_GAP && isBlank(text.charAt(nameEnd - 1))) {
            nameEnd--;
        }
        int closed = nameEnd;
        while (closed > floor && nameEnd - closed < 4 && closesName(text.charAt(closed - 1))) {
            closed--;
        }
        boolean quoted = closed < nameEnd && text.charAt(nameEnd - 1) != ']';
        nameEnd = closed;
        boolean prose = text.charAt(sign) == ':' && !quoted;
        if (prose && !names.mayEndAt(text, floor, nameEnd)) {
            return null;
        }
        int name = nameEnd;
        while (name > floor && nameEnd - name < LONGEST_NAME && isNamePart(text.charAt(name - 1))) {
            name--;
        }
        boolean parameter = !prose && name > floor && Chars.isOneOf(text.charAt(name - 1), "?&;");
        Finding finding = name == nameEnd ? null : classify(text, name, nameEnd, prose, parameter);
        int value = finding == null ? -1 : valueStart(text, sign, end, quoted);
        if (finding == null || value < 0 || isSqlJoin(text, name, nameEnd, value, end)) {
            return null;
        }
        ValueSyntax syntax = ValueSyntax.WORD;
        if (quoted) {
            syntax = ValueSyntax.JSON;
        } else if (parameter && text.charAt(name - 1) != ';') {
            syntax = ValueSyntax.PARAMETER;
        } else if (endsWith(text, name, nameEnd, "cookie") || endsWith(text, name, nameEnd, "authorization")) {
            syntax = ValueSyntax.HEADER;
        }
        return syntax.read(text, value, end, finding);
    }

    /** Returns the text of the XML element whose opening tag ends at {@code bracket}, if its name is sensitive. */
    @Nullable
    Match inElement(String text, int bracket, int floor, int end) {
        int name = bracket;
        while (name > floor
                && bracket - name < LONGEST_NAME
                && (isNamePart(text.charAt(name - 1)) || text.charAt(name - 1) == ':')) {
            name--;
        }
        boolean opens = name > floor
                && text.charAt(name - 1) == '<'
                // List<Token> is a type, not a tag.
                && !(name - 1 > floor && Chars.isLetter(text.charAt(name - 2)));
        Finding finding = opens ? names.find(text, name, bracket, false) : null;
        int value = bracket + 1;
        if (finding == null || Chars.at(text, value, end) <= ' ' || Markers.endOf(text, value, end) > 0) {
            return null;
        }
        int stop = Chars.find(text, value, end, "<");
        boolean closed = stop == end || Chars.startsWith(text, stop, end, "</");
        return stop > value && closed && text.charAt(value) != Markers.ELLIPSIS
                ? new Match(value, stop, finding)
                : null;
    }

    private @Nullable Finding classify(String text, int name, int end, boolean prose, boolean parameter) {
        // Before a bare colon only the last word counts, or TokenExpiredException: and Token.java:42 would match.
        Finding finding = names.find(text, name, end, prose);
        if (finding == null) {
            if (parameter && SignedParameters.contains(text, name, end)) {
                return Finding.SENSITIVE_NAME;
            }
            return endsWith(text, name, end, "password") ? Finding.PASSWORD : null;
        }
        if (prose && (isPlainKey(text, name, end) || isClassName(text, name, end))) {
            return null;
        }
        boolean aws = contains(text, name, end, "aws") || contains(text, name, end, "access");
        return aws && contains(text, name, end, "secret") ? Finding.AWS_SECRET : finding;
    }

    /** As in "Duplicate key: 42", but not "API key: x". */
    private static boolean isPlainKey(String text, int name, int end) {
        return end - name == 3
                && endsWith(text, name, end, "key")
                && !endsWith(text, 0, name, "api ")
                && !endsWith(text, 0, name, "secret ")
                && !endsWith(text, 0, name, "access ")
                && !endsWith(text, 0, name, "private ");
    }

    private static boolean isClassName(String text, int name, int end) {
        int simpleName = end;
        while (simpleName > name && text.charAt(simpleName - 1) != '.') {
            simpleName--;
        }
        return simpleName > name
                && simpleName < end
                && Chars.isUpper(text.charAt(simpleName))
                && Chars.find(text, name, simpleName - 1, ".") < simpleName - 1;
    }

    private static int valueStart(String text, int sign, int end, boolean quotedName) {
        char next = Chars.at(text, sign + 1, end);
        if (next == text.charAt(sign) || Chars.startsWith(text, sign, end, "://")) {
            return -1;
        }
        int value = next == '>' || next == '=' ? sign + 2 : sign + 1;
        String blanks = quotedName ? " \t\r\n" : " \t";
        while (value - sign < WIDEST_GAP && Chars.isOneOf(Chars.at(text, value, end), blanks)) {
            value++;
        }
        return value < end ? value : -1;
    }

    /** As in {@code on t.token_id = u.id}, where the right side is a column. */
    private static boolean isSqlJoin(String text, int name, int nameEnd, int value, int end) {
        int dot = Chars.skipWord(text, value, Chars.limit(value, LONGEST_NAME, end), "_");
        if (Chars.at(text, dot, end) != '.' || Chars.find(text, name, nameEnd, ".") == nameEnd) {
            return false;
        }
        for (String keyword : SQL_KEYWORDS) {
            if (endsWith(text, 0, name, keyword)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNamePart(char c) {
        return Chars.isAlphanumeric(c) || c == '_' || c == '-' || c == '.' || (c >= 0x80 && Character.isLetter(c));
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }

    private static boolean closesName(char c) {
        return Chars.isQuote(c) || c == '\\' || c == ']';
    }

    private static boolean endsWith(String text, int start, int end, String word) {
        return end - start >= word.length() && Chars.startsWithIgnoringCase(text, end - word.length(), end, word);
    }

    private static boolean contains(String text, int start, int end, String word) {
        for (int i = start; i < end; i++) {
            if (Chars.startsWithIgnoringCase(text, i, end, word)) {
                return true;
            }
        }
        return false;
    }
}
