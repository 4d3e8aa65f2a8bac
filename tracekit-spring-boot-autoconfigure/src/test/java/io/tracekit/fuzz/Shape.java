package io.tracekit.fuzz;

import java.util.concurrent.Callable;
import java.util.function.IntFunction;

/**
 * A kind of input that can be made in any size, in bytes or characters.
 *
 * @param largest the parser's limit, or a size far above the usual one where it reads everything
 * @param work prepares an input of about the given size, and returns the call to be timed
 */
public record Shape(String name, int usual, int largest, IntFunction<Callable<?>> work) {

    /** The unit, as often as it fits between the two ends. */
    public static String fill(String start, String unit, String end, int size) {
        int room = size - FuzzTarget.bytes(start + end).length;
        return start + unit.repeat(Math.max(1, room / FuzzTarget.bytes(unit).length)) + end;
    }
}
