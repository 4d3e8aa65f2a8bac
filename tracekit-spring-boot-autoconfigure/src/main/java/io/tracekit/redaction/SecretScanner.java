package io.tracekit.redaction;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one pass over a text. It stops only at the start of a word and at a few punctuation marks, and asks the detector
 * for that spot. Time is linear because a detector that fails has read either a bounded stretch, or one that no later
 * attempt reads again. Nothing is allocated until something is found.
 */
final class SecretScanner {

    private static final byte PLAIN = 0;
    private static final byte PUNCTUATION = 1;
    private static final byte LETTER = 2;
    private static final byte KEY_INITIAL = 3;
    private static final byte DIGIT = 4;
    private static final byte[] KINDS = kinds();

    private final NamedValues namedValues;

    SecretScanner(SensitiveNames names) {
        this.namedValues = new NamedValues(names);
    }

    /** Returns the secrets before {@code end}, in order and without overlaps. */
    List<Match> scan(String text, int end) {
        List<Match> matches = null;
        boolean afterAwsKey = false;
        int floor = 0;
        int i = 0;
        while (i < end) {
            char c = text.charAt(i);
            byte kind = kindOf(c);
            if (kind == PLAIN) {
                i++;
                continue;
            }
            Match match = afterAwsKey ? KnownKeys.awsSecret(text, i, floor, end) : null;
            if (match == null && kind != LETTER) {
                match = detect(text, i, floor, end, kind);
            }
            if (match != null) {
                matches = matches == null ? new ArrayList<>() : matches;
                matches.add(match);
                afterAwsKey |= match.finding().equals(Finding.AWS_KEY);
                floor = match.end();
                i = floor;
            } else if (kind != PUNCTUATION) {
                do {
                    i++;
                } while (i < end && kindOf(text.charAt(i)) >= LETTER);
            } else if (c == '[') {
                floor = Math.max(floor, Markers.endOf(text, i, end));
                i = Math.max(i + 1, floor);
            } else {
                i += separatorLength(text, i, end);
            }
        }
        return matches == null ? List.of() : matches;
    }

    private @Nullable Match detect(String text, int i, int floor, int end, byte kind) {
        if (kind == KEY_INITIAL) {
            return KnownKeys.at(text, i, end);
        }
        if (kind == DIGIT) {
            return PersonalNumbers.at(text, i, floor, end);
        }
        return switch (text.charAt(i)) {
            case '@' -> Emails.around(text, i, i + 1, floor, end);
            case '%' -> Chars.startsWith(text, i, end, "%40") ? Emails.around(text, i, i + 3, floor, end) : null;
            case '+', '(' -> PhoneNumbers.at(text, i, floor, end);
            case '-' -> KnownKeys.privateKey(text, i, end);
            case '>' -> namedValues.inElement(text, i, floor, end);
            case '=' -> namedValues.around(text, i, floor, end);
            case ':' -> {
                Match userInfo = UserInfo.afterColon(text, i, end);
                yield userInfo != null ? userInfo : namedValues.around(text, i, floor, end);
            }
            default -> null;
        };
    }

    /** An escaped separator, such as {@code %20} or a backslash and an n, must not hide the start of the next word. */
    private static int separatorLength(String text, int i, int end) {
        char next = Chars.at(text, i + 1, end);
        return switch (text.charAt(i)) {
            case '%' -> Chars.isOneOf(next, "023") && Chars.isEscape(text, i, end) ? 3 : 1;
            case '\\' -> Chars.isOneOf(next, "nrt") ? 2 : 1;
            default -> 1;
        };
    }

    private static byte kindOf(char c) {
        return c < 0x80 ? KINDS[c] : PLAIN;
    }

    private static byte[] kinds() {
        byte[] kinds = new byte[0x80];
        for (char c = 0; c < kinds.length; c++) {
            if (Chars.isDigit(c)) {
                kinds[c] = DIGIT;
            } else if (Chars.isLetter(c)) {
                kinds[c] = KnownKeys.isInitial(c) ? KEY_INITIAL : LETTER;
            } else if (Chars.isOneOf(c, "@%+(-=:>[\\")) {
                kinds[c] = PUNCTUATION;
            }
        }
        return kinds;
    }
}
