package io.tracekit.redaction;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Credentials that announce themselves: vendors' prefixed keys, JWTs, PEM blocks and HTTP authentication. */
final class KnownKeys {

    private static final int SHORTEST = 10;
    private static final int LONG_JWT_HEADER = 128;
    private static final int AWS_KEY_LENGTH = 20;
    private static final int AWS_SECRET_LENGTH = 40;
    private static final int PEM_LABEL_LENGTH = 48;
    private static final String BASE64_URL = "-_";
    private static final String PEM_BEGIN = "-----BEGIN ";
    private static final String PEM_END = "-----END ";
    private static final String DASHES = "-----";

    private static final List<Prefix> PREFIXES = prefixes();

    /** For each first letter, a bit for each second letter that can follow: most words are turned away by this. */
    private static final int[] SECOND_LETTERS = secondLetters();

    private KnownKeys() {}

    static boolean isInitial(char c) {
        return SECOND_LETTERS[c] != 0;
    }

    /** Returns the credential that the word at {@code start} is or introduces. */
    static @Nullable Match at(String text, int start, int end) {
        if (end - start < SHORTEST) {
            return null;
        }
        char first = text.charAt(start);
        if (first >= 0x80 || (SECOND_LETTERS[first] & bit(text.charAt(start + 1))) == 0) {
            return null;
        }
        if (first == 'e') {
            return jwt(text, start, end);
        }
        if (first == 'b' || first == 'B') {
            return AuthSchemes.inProse(text, start, end);
        }
        for (int i = 0; i < PREFIXES.size(); i++) {
            Prefix prefix = PREFIXES.get(i);
            if (prefix.text.charAt(0) == first && Chars.startsWith(text, start, end, prefix.text)) {
                return prefix.match(text, start, end);
            }
        }
        return null;
    }

    /** An AWS secret has no prefix, so its shape counts only in a text that also holds a key id. */
    static @Nullable Match awsSecret(String text, int at, int floor, int end) {
        int start = at > floor && text.charAt(at - 1) == '/' ? at - 1 : at;
        char before = start > floor ? text.charAt(start - 1) : ' ';
        if (Chars.isAlphanumeric(before) || before == '/' || before == '+') {
            return null;
        }
        int stop = Chars.skipWord(text, start, Chars.limit(start, AWS_SECRET_LENGTH + 1, end), "/+");
        return stop - start == AWS_SECRET_LENGTH && hasUpper(text, start, stop)
                ? new Match(start, stop, Finding.AWS_SECRET)
                : null;
    }

    /** A block whose last line is missing runs to the end of the text. */
    static @Nullable Match privateKey(String text, int start, int end) {
        if (Chars.at(text, start + 1, end) != '-' || !Chars.startsWith(text, start, end, PEM_BEGIN)) {
            return null;
        }
        int label = start + PEM_BEGIN.length();
        int body = labelEnd(text, label, end);
        boolean secret = false;
        for (int i = label; i < body; i++) {
            secret |= Chars.startsWith(text, i, body, "PRIVATE KEY");
        }
        if (!secret) {
            return null;
        }
        for (int i = body; i < end; i++) {
            if (Chars.startsWith(text, i, end, PEM_END)) {
                int close = labelEnd(text, i + PEM_END.length(), end);
                int stop = Chars.startsWith(text, close, end, DASHES) ? close + DASHES.length() : close;
                return new Match(start, stop, Finding.PRIVATE_KEY);
            }
        }
        return new Match(start, end, Finding.PRIVATE_KEY);
    }

    private static int labelEnd(String text, int label, int end) {
        return Chars.skipWord(text, label, Chars.limit(label, PEM_LABEL_LENGTH, end), " ");
    }

    /** A long first part is enough, because the dot after it may lie beyond a cut. */
    private static @Nullable Match jwt(String text, int start, int end) {
        if (!Chars.startsWith(text, start, end, "eyJ")) {
            return null;
        }
        int header = Chars.skipWord(text, start, end, BASE64_URL + "=");
        if (header - start < LONG_JWT_HEADER && (header - start < SHORTEST || Chars.at(text, header, end) != '.')) {
            return null;
        }
        int stop = Chars.skipWord(text, header, end, BASE64_URL + ".=");
        while (text.charAt(stop - 1) == '.') {
            stop--;
        }
        return stop > header || header - start >= LONG_JWT_HEADER ? new Match(start, stop, Finding.JWT) : null;
    }

    private static boolean hasUpper(String text, int start, int end) {
        for (int i = start; i < end; i++) {
            if (Chars.isUpper(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static int bit(char letter) {
        return 1 << (letter & 31);
    }

    private static int[] secondLetters() {
        int[] table = new int[0x80];
        for (Prefix prefix : PREFIXES) {
            table[prefix.text.charAt(0)] |= bit(prefix.text.charAt(1));
        }
        table['e'] = bit('y');
        table['b'] = bit('e') | bit('a');
        table['B'] = table['b'];
        return table;
    }

    private static List<Prefix> prefixes() {
        List<Prefix> all = new ArrayList<>();
        add(all, Finding.AWS_KEY, AWS_KEY_LENGTH - 4, "", "AKIA ASIA");
        add(all, Finding.STRIPE_KEY, 10, "", "sk_live_ sk_test_ rk_live_ rk_test_ pk_live_ whsec_");
        add(all, Finding.API_KEY, 20, "_", "ghp_ gho_ ghu_ ghs_ ghr_ github_pat_");
        add(all, Finding.API_KEY, 20, BASE64_URL, "sk- AIza GOCSPX- glpat-");
        add(all, Finding.API_KEY, 10, "-", "xoxb- xoxp- xoxa- xoxr- xoxs- xoxe- xapp-");
        add(all, Finding.OAUTH_TOKEN, 20, BASE64_URL + ".", "ya29.");
        return all;
    }

    private static void add(List<Prefix> all, Finding finding, int shortestRest, String others, String prefixes) {
        for (String prefix : prefixes.split(" ", -1)) {
            all.add(new Prefix(prefix, shortestRest, others, finding));
        }
    }

    private record Prefix(String text, int shortestRest, String others, Finding finding) {

        @Nullable
        Match match(String value, int start, int end) {
            int rest = start + text.length();
            int stop = Chars.skipWord(value, rest, end, others);
            return stop - rest < shortestRest ? null : new Match(start, stop, finding);
        }
    }
}
