package com.example.overhead.driver;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Loads warm variants one at a time, in shuffled one-second windows, because a machine drifts by more than the effect.
 * A window is charged with all that its JVM does until the cycle ends, so late exports and idle threads count too.
 */
final class Comparison {

    private static final Duration WINDOW = Duration.ofSeconds(1);

    private final List<Row> rows;
    private final Random order = new Random(1);

    /** The first variant is the baseline. */
    Comparison(List<RunningVariant> variants) {
        this.rows = variants.stream().map(Row::new).toList();
    }

    void run(String path, int connections, int cycles) throws IOException {
        // The first cycle only lets each JVM settle on this path.
        for (int cycle = 0; cycle <= cycles; cycle++) {
            List<Row> shuffled = new ArrayList<>(rows);
            Collections.shuffle(shuffled, order);
            for (Row row : shuffled) {
                row.requests = row.variant.load(path, connections, WINDOW);
            }
            for (Row row : rows) {
                row.endCycle(cycle > 0);
            }
        }
        Row baseline = rows.get(0);
        System.out.printf(
                Locale.ROOT,
                "%n%s, %d connections. Untraced: %s us, %.1f KB%n| variant | added CPU, us | added KB |%n",
                path,
                connections,
                baseline.micros,
                baseline.kilobytes.quantile(0.5));
        for (Row row : rows.subList(1, rows.size())) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.2f |%n",
                    row.variant.variant().name(),
                    row.micros.minus(baseline.micros),
                    row.kilobytes.minus(baseline.kilobytes).quantile(0.5));
        }
    }

    private static final class Row {

        private final RunningVariant variant;
        private final Samples micros = new Samples();
        private final Samples kilobytes = new Samples();
        private long requests;
        private long cpu;
        private long allocated;

        Row(RunningVariant variant) {
            this.variant = variant;
        }

        void endCycle(boolean counts) throws IOException {
            long cpuNow = variant.cpuNanos() - variant.compilerNanos();
            long allocatedNow = variant.allocatedBytes();
            if (counts) {
                micros.add((cpuNow - cpu) / 1e3 / requests);
                kilobytes.add((allocatedNow - allocated) / 1e3 / requests);
            }
            cpu = cpuNow;
            allocated = allocatedNow;
        }
    }
}
