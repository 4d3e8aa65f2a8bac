package io.tracekit.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each parser to its promise without Jazzer: on what fuzzing has found, and on seeded mutations. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // some findings were endless loops
class FuzzReplayTest {

    private static final int MUTATIONS = 400;

    @ParameterizedTest
    @EnumSource
    void holdsOnFindingsSeedsAndTheirMutations(Targets name) throws IOException {
        FuzzTarget target = name.create();
        List<byte[]> known = new ArrayList<>(target.seeds());
        if (Files.isDirectory(name.findings())) {
            try (Stream<Path> files = Files.list(name.findings())) {
                for (Path file : files.sorted().toList()) {
                    known.add(Files.readAllBytes(file));
                }
            }
        }
        known.forEach(input -> check(target, input));

        Random random = new Random(7);
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] input = known.get(random.nextInt(known.size()));
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                input = mutate(input, known.get(random.nextInt(known.size())), random);
            }
            check(target, input);
        }
    }

    private static void check(FuzzTarget target, byte[] input) {
        try {
            target.check(input);
        } catch (Exception | AssertionError e) {
            throw new AssertionError("Input in base64: " + Base64.getEncoder().encodeToString(input), e);
        }
    }

    /** Overwrites one byte, or puts a piece of the donor in place of a few. */
    private static byte[] mutate(byte[] input, byte[] donor, Random random) {
        int at = random.nextInt(input.length + 1);
        if (at < input.length && random.nextBoolean()) {
            byte[] changed = input.clone();
            changed[at] = (byte) random.nextInt(random.nextBoolean() ? 128 : 256);
            return changed;
        }
        int resume = Math.min(input.length, at + random.nextInt(4));
        int from = random.nextInt(donor.length + 1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(input, 0, at);
        out.write(donor, from, Math.min(donor.length - from, random.nextInt(24)));
        out.write(input, resume, input.length - resume);
        return out.toByteArray();
    }
}
