package io.tracekit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** Measures how each parser's time grows. Its name keeps it out of the build: see {@code docs/parsers.md}. */
class Growth {

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final long ROUND_NANOS = 10_000_000;
    private static final int WARM_UPS = 6;
    private static final int ROUNDS = 5;

    /** Caches make a byte of a large input dearer. Quadratic time would make it ten times dearer at the least. */
    private static final double TOLERANCE = 4;

    private static volatile Object result;

    @Test
    void timeIsLinear() throws Exception {
        List<String> table = new ArrayList<>(List.of(
                "| Target | Input | Usual size | µs | Ten times, µs | Largest size | µs | Twice that, µs |",
                "|---|---|--:|--:|--:|--:|--:|--:|"));
        List<String> steep = new ArrayList<>();
        for (Targets name : Targets.chosen()) {
            for (Shape shape : name.create().shapes()) {
                int[] sizes = {shape.usual(), shape.usual() * 10, shape.largest(), shape.largest() * 2};
                for (int i = 0; i < WARM_UPS; i++) {
                    micros(shape, sizes[i % 2]);
                }
                double[] times = new double[sizes.length];
                for (int i = 0; i < sizes.length; i++) {
                    times[i] = micros(shape, sizes[i]);
                    if (i > 0 && times[i] / sizes[i] > TOLERANCE * times[i - 1] / sizes[i - 1]) {
                        steep.add(name + ", " + shape.name() + ", at " + sizes[i]);
                    }
                }
                table.add("| `%s` | %s | %,d | %s | %s | %,d | %s | %s |"
                        .formatted(
                                name,
                                shape.name(),
                                sizes[0],
                                round(times[0]),
                                round(times[1]),
                                sizes[2],
                                round(times[2]),
                                round(times[3])));
                Files.write(Path.of("target/growth.md"), table);
            }
        }
        assertThat(steep).isEmpty();
    }

    /** The best of several rounds, in this thread's CPU time, which other work on the machine hardly changes. */
    private static double micros(Shape shape, int size) throws Exception {
        Callable<?> work = shape.work().apply(size);
        double best = Double.MAX_VALUE;
        int calls = 1;
        for (int round = 0; round < ROUNDS; ) {
            long start = THREADS.getCurrentThreadCpuTime();
            for (int i = 0; i < calls; i++) {
                result = work.call();
            }
            long spent = THREADS.getCurrentThreadCpuTime() - start;
            if (spent < ROUND_NANOS) {
                calls *= 2;
            } else {
                best = Math.min(best, spent / 1000.0 / calls);
                round += spent > 20 * ROUND_NANOS ? 3 : 1;
            }
        }
        return best;
    }

    private static String round(double micros) {
        BigDecimal rounded = new BigDecimal(micros, new MathContext(2));
        return micros < 10 ? rounded.toPlainString() : "%,d".formatted(rounded.longValue());
    }
}
