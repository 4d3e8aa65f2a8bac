package com.example.probed;

import java.util.ArrayList;
import java.util.List;

/** Fails four application frames deep. */
public class Payments {

    public final List<String> steps = new ArrayList<>();

    public void fourth(int amount) {
        third(amount);
    }

    void third(int amount) {
        String password = "fake-password";
        synchronized (steps) {
            second(amount + password.length());
        }
    }

    void second(int amount) {
        List<String> state = new ArrayList<>(List.of("before"));
        try {
            long inTry = amount * 2L;
            first(inTry);
        } catch (IllegalArgumentException e) {
            state.add("after");
            throw new IllegalStateException("wrapped", e);
        } finally {
            steps.add("finally");
        }
    }

    static void first(long cents) {
        IllegalArgumentException failure = new IllegalArgumentException("refused");
        cents++;
        throw failure;
    }

    public static int countDown(int left) {
        return left == 0 ? 1 / left : countDown(left - 1);
    }
}
