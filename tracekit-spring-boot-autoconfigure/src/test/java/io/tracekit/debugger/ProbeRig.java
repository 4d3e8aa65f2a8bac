package io.tracekit.debugger;

import static io.tracekit.debugger.MonitoringBackend.eventually;
import static io.tracekit.debugger.MonitoringBackend.object;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Sets breakpoints on the commented lines of the test sources in {@code com.example.probed}. */
final class ProbeRig {

    private ProbeRig() {}

    static int line(String file, String comment) {
        try {
            List<String> lines = Files.readAllLines(Path.of("src/test/java/com/example/probed", file));
            return IntStream.rangeClosed(1, lines.size())
                    .filter(number -> lines.get(number - 1).endsWith("// " + comment))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The comment is also the breakpoint's id. */
    static String on(String file, String comment, String moreFields) {
        return at(comment, "com/example/probed/" + file, line(file, comment), moreFields);
    }

    static String at(String id, String path, int line, String moreFields) {
        return "{'id':'%s','file_path':'%s','line_number':%d%s}".formatted(id, path, line, moreFields);
    }

    static String state(Debugger debugger, String id) {
        return debugger.backends().get(0).breakpoints().stream()
                .filter(breakpoint -> breakpoint.definition().id().equals(id))
                .map(breakpoint -> (String) breakpoint.report(0).get("state"))
                .findFirst()
                .orElse("absent");
    }

    static void awaitState(Debugger debugger, String id, String text) {
        try {
            eventually(() -> state(debugger, id).contains(text));
        } catch (RuntimeException e) {
            throw new AssertionError(id + " is " + state(debugger, id), e);
        }
    }

    /** Waits for a whole round of the debugger's thread, which may be in the middle of one. */
    static void settle(Debugger debugger) {
        AtomicInteger rounds = new AtomicInteger();
        debugger.watch(armed -> rounds.incrementAndGet());
        eventually(() -> {
            debugger.wake();
            return rounds.get() >= 2;
        });
    }

    static Map<String, Object> variables(Map<String, Object> snapshot) {
        return object(snapshot.get("variables"));
    }
}
