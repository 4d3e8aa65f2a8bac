package io.tracekit.metrics;

import io.tracekit.otlp.ProtoWriter;

/** One interval of a histogram series, to which several meters may add. */
final class Distribution {

    private final double[] bounds;
    private final long[] counts;
    private long total;
    private double sum;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    Distribution(double[] bounds) {
        this.bounds = bounds;
        this.counts = new long[bounds.length + 1];
    }

    /** Goes by the bound rather than by position, since merged meters can have different objectives. */
    void count(double upperBound, long count) {
        counts[Buckets.indexOf(bounds, upperBound)] += count;
        total += count;
    }

    void summarize(double addedSum, double least, double greatest) {
        sum += addedSum;
        min = Math.min(min, least);
        max = Math.max(max, greatest);
    }

    /** Writes the fields of a {@code HistogramDataPoint}. */
    void write(ProtoWriter out) {
        out.fixed64(4, total);
        out.float64(5, sum);
        int list = out.begin(6);
        int lowest = -1;
        int highest = -1;
        for (int i = 0; i < counts.length; i++) {
            out.rawFixed64(counts[i]);
            if (counts[i] > 0) {
                lowest = lowest < 0 ? i : lowest;
                highest = i;
            }
        }
        out.end(list);
        list = out.begin(7);
        for (double bound : bounds) {
            out.rawFixed64(Double.doubleToRawLongBits(bound));
        }
        out.end(list);
        // A value recorded during the drain can leave an extreme that the buckets contradict. Both are optional.
        if (min <= max && Buckets.indexOf(bounds, min) == lowest && Buckets.indexOf(bounds, max) == highest) {
            out.float64(11, min);
            out.float64(12, max);
        }
    }
}
