package com.example.overhead.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One figure, measured once in each cycle. */
final class Samples {

    private final List<Double> values = new ArrayList<>();

    void add(double value) {
        values.add(value);
    }

    /** The differences from the baseline's value in the same cycle. */
    Samples minus(Samples baseline) {
        Samples differences = new Samples();
        for (int i = 0; i < values.size(); i++) {
            differences.add(values.get(i) - baseline.values.get(i));
        }
        return differences;
    }

    double quantile(double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double position = share * (sorted.size() - 1);
        double below = sorted.get((int) position);
        return below + (position % 1) * (sorted.get((int) Math.ceil(position)) - below);
    }

    /** The median, and the interquartile range. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.1f (%.1f to %.1f)", quantile(0.5), quantile(0.25), quantile(0.75));
    }
}
