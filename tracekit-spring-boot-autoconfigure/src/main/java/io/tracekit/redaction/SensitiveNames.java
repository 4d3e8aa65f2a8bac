package io.tracekit.redaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds sensitive words in a name without allocating, so it needs no cache. */
final class SensitiveNames {

    private static final int BUCKETS = 32;

    private static final List<Word> BUILT_IN = List.of(
            new Word("password", Finding.PASSWORD, false),
            new Word("passwd", Finding.PASSWORD, false),
            new Word("pwd", Finding.PASSWORD, false),
            new Word("passphrase", Finding.PASSWORD, false),
            new Word("secret", Finding.PASSWORD, false),
            new Word("credential", Finding.PASSWORD, false),
            new Word("credentials", Finding.PASSWORD, false),
            new Word("token", Finding.OAUTH_TOKEN, false),
            new Word("authorization", Finding.OAUTH_TOKEN, false),
            new Word("key", Finding.API_KEY, false),
            new Word("apikey", Finding.API_KEY, false),
            new Word("ssn", Finding.SSN, false),
            new Word("cookie", Finding.SENSITIVE_NAME, false),
            new Word("cvv", Finding.SENSITIVE_NAME, false));

    private final Word[][] byInitial = new Word[BUCKETS][0];

    /** For each initial, a bit for each letter that can follow it. Most positions are turned away by this. */
    private final int[] secondLetters = new int[BUCKETS];

    /** The same for a word's last letter and the one before it. */
    private final int[] nextToLastLetters = new int[BUCKETS];

    SensitiveNames(Collection<String> extraNames) {
        List<Word> words = new ArrayList<>(BUILT_IN);
        for (String name : extraNames) {
            StringBuilder letters = new StringBuilder();
            for (int i = 0; i < name.length(); i++) {
                if (Character.isLetterOrDigit(name.charAt(i))) {
                    letters.append(Character.toLowerCase(name.charAt(i)));
                }
            }
            if (!letters.isEmpty()) {
                words.add(new Word(letters.toString(), Finding.SENSITIVE_NAME, true));
            }
        }
        for (Word word : words) {
            int bucket = bucket(word.letters.charAt(0));
            secondLetters[bucket] |= word.phrase ? -1 : 1 << bucket(word.letters.charAt(1));
            int last = word.letters.length() - 1;
            if (word.phrase) {
                Arrays.fill(nextToLastLetters, -1);
            } else {
                nextToLastLetters[bucket(word.letters.charAt(last))] |= 1 << bucket(word.letters.charAt(last - 1));
            }
            List<Word> neighbours = new ArrayList<>(List.of(byInitial[bucket]));
            neighbours.add(word);
            byInitial[bucket] = neighbours.toArray(new Word[0]);
        }
    }

    /** Returns what the name's value is taken for, or null. With {@code lastWord}, only the name's ending counts. */
    @Nullable
    Finding find(String text, int start, int end, boolean lastWord) {
        for (int i = start; i < end; i++) {
            int bucket = bucket(text.charAt(i));
            int second = i + 1 < end ? bucket(text.charAt(i + 1)) : 0;
            if ((secondLetters[bucket] & (1 << second)) == 0 || (i > start && !isBoundary(text, i, end))) {
                continue;
            }
            for (Word word : byInitial[bucket]) {
                int after = word.endIn(text, i, end);
                if (after > 0
                        && (after == end || isBoundary(text, after, end))
                        && (!lastWord || Chars.skipDigits(text, after, end) == end)) {
                    return word.finding;
                }
            }
        }
        return null;
    }

    /** False if no name that ends here has a sensitive last word. */
    boolean mayEndAt(String text, int floor, int end) {
        int last = end - 1;
        while (last > floor && Chars.isDigit(text.charAt(last))) {
            last--;
        }
        return last >= floor
                && (nextToLastLetters[bucket(text.charAt(last))] & (1 << bucket(Chars.at(text, last - 1, end)))) != 0;
    }

    private static int bucket(char c) {
        return (c < 0x80 ? c : Character.toLowerCase(c)) & (BUCKETS - 1);
    }

    private static boolean isBoundary(String text, int index, int end) {
        char before = text.charAt(index - 1);
        char here = text.charAt(index);
        if (!Character.isLetter(before) || !Character.isLetter(here)) {
            return true;
        }
        // The second case is the hump after an acronym, as in APIKey.
        return Character.isUpperCase(here)
                && (!Character.isUpperCase(before) || Character.isLowerCase(Chars.at(text, index + 1, end)));
    }

    /** A user's name may be a phrase: {@code date-of-birth} also matches {@code dateOfBirth}. */
    private record Word(String letters, Finding finding, boolean phrase) {

        int endIn(String text, int start, int end) {
            int i = start;
            for (int k = 0; k < letters.length(); k++) {
                while (phrase && k > 0 && i < end && !Character.isLetterOrDigit(text.charAt(i))) {
                    i++;
                }
                if (i == end || Character.toLowerCase(text.charAt(i++)) != letters.charAt(k)) {
                    return -1;
                }
            }
            return i;
        }
    }
}
