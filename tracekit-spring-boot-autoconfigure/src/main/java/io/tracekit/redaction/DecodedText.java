package io.tracekit.redaction;

import java.util.ArrayList;
import java.util.List;

/** Percent-decoded text that remembers where each character came from. Broken escapes stay as they are. */
final class DecodedText {

    private final String text;
    private final int[] origins;

    DecodedText(String raw, boolean plusIsSpace) {
        StringBuilder decoded = new StringBuilder(raw.length());
        origins = new int[raw.length() + 1];
        int i = 0;
        while (i < raw.length()) {
            origins[decoded.length()] = i;
            int value = byteAt(raw, i);
            if (value < 0) {
                char c = raw.charAt(i++);
                decoded.append(plusIsSpace && c == '+' ? ' ' : c);
                continue;
            }
            i += 3;
            int following = value >= 0xF0 || value < 0xC0 ? 0 : value >= 0xE0 ? 2 : 1;
            value &= following == 0 ? 0xFF : 0x3F >> following;
            for (; following > 0 && byteAt(raw, i) >> 6 == 2; following--) {
                value = (value << 6) | (byteAt(raw, i) & 0x3F);
                i += 3;
            }
            decoded.append((char) value);
        }
        origins[decoded.length()] = raw.length();
        text = decoded.toString();
    }

    String text() {
        return text;
    }

    /** Moves matches in the decoded text to their place in the raw one. */
    List<Match> inRaw(List<Match> matches) {
        List<Match> moved = new ArrayList<>(matches.size());
        for (Match match : matches) {
            moved.add(new Match(origins[match.start()], origins[match.end()], match.finding()));
        }
        return moved;
    }

    private static int byteAt(String raw, int index) {
        return Chars.isEscape(raw, index, raw.length()) ? Integer.parseInt(raw, index + 1, index + 3, 16) : -1;
    }
}
