package io.tracekit.console.store;

import io.tracekit.console.http.HttpProblem;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The words of a search, each of which must occur in a text, in any case. */
public final class Words {

    private static final int MAX_WORDS = 16;

    private final List<String> words;

    public Words(String search) {
        words = Stream.of(search.toLowerCase(Locale.ROOT).split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.size() > MAX_WORDS) {
            throw new HttpProblem(400, "The search has more than " + MAX_WORDS + " words.");
        }
    }

    public boolean occurIn(Supplier<String> text) {
        return words.isEmpty() || words.stream().allMatch(text.get().toLowerCase(Locale.ROOT)::contains);
    }
}
