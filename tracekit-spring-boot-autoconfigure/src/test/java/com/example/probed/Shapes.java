package com.example.probed;

import java.util.List;
import java.util.function.IntSupplier;

/** Code of many shapes. Tests find a line by its comment. */
public class Shapes {

    private final int base;

    public Shapes(int base) {
        this(base, "plain"); // before this exists
    }

    Shapes(int base, String kind) {
        this.base = base; // constructor
    }

    public static double primitives(boolean flag, byte tiny, char letter, short small, long big, float part) {
        double sum = tiny + small + big + part;
        String password = "fake-password";
        return flag ? sum : password.length() + letter; // static
    }

    public int loop(int rounds) { // declaration
        int sum = base;
        for (int i = 0; i < rounds; i++) {
            // no code
            sum += i; // loop
        }
        return sum; // after the loop
    } // closing brace

    public int lambda(int factor) {
        return List.of(7).stream()
                .mapToInt(item -> {
                    int product = item * factor;
                    return product; // lambda
                })
                .sum();
    }

    public int anonymous(int captured) {
        return new IntSupplier() {
            @Override
            public int getAsInt() {
                int doubled = captured * 2;
                return doubled; // anonymous
            }
        }.getAsInt();
    }

    public String parse(String text) {
        StringBuilder steps = new StringBuilder();
        try {
            int number = Integer.parseInt(text);
            steps.append(number);
        } catch (NumberFormatException e) { // catch
            steps.append("bad");
        } finally {
            steps.append('.'); // finally
        }
        return steps.toString();
    }

    public String allocate(boolean flag) {
        return new String(flag ? "yes" : "no"); // allocation
    }

    public int wrapped(int first) {
        return Math.max( // wrapped
                loop(first), //
                loop(1));
    }

    public class Inner {
        public int add(int more) {
            return base + more; // inner
        }
    }

    public record Range(int from, int to) {
        public Range {
            to = Math.max(from, to); // record
        }
    }

    public static final class Late {
        public static int twice(int number) {
            return number * 2; // late
        }
    }
}
