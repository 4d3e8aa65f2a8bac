package io.tracekit.trace.span;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A span's first events or links, and how many there were. Most spans have none, and hold null. */
final class Capped<T> {

    private final List<T> kept = new ArrayList<>();
    private int offered;

    private Capped() {}

    static <T> Capped<T> add(@Nullable Capped<T> items, T item, int max) {
        Capped<T> result = items == null ? new Capped<>() : items;
        if (result.kept.size() < max) {
            result.kept.add(item);
        }
        result.offered++;
        return result;
    }

    static <T> @Nullable Capped<T> copy(@Nullable Capped<T> items) {
        if (items == null) {
            return null;
        }
        Capped<T> copy = new Capped<>();
        copy.kept.addAll(items.kept);
        copy.offered = items.offered;
        return copy;
    }

    List<T> kept() {
        return Collections.unmodifiableList(kept);
    }

    int offered() {
        return offered;
    }
}
