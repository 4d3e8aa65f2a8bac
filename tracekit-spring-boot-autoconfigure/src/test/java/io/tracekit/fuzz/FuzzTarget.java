package io.tracekit.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** One parser: what must hold for any input, where a search starts, and the inputs that cost it most. */
public interface FuzzTarget {

    /** Throws if the parser breaks its promise on this input. */
    void check(byte[] input) throws Exception;

    List<byte[]> seeds();

    List<Shape> shapes();

    static List<byte[]> utf8(String... texts) {
        return Stream.of(texts).map(FuzzTarget::bytes).toList();
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static String text(byte[] input) {
        return new String(input, StandardCharsets.UTF_8);
    }
}
