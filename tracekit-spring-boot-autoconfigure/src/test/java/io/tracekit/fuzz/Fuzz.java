package io.tracekit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs Jazzer on each target, in a JVM of its own. Its name keeps it out of the build: see {@code docs/parsers.md}. */
class Fuzz {

    @ParameterizedTest
    @MethodSource("io.tracekit.fuzz.Targets#chosen")
    void findsNothing(Targets name) throws Exception {
        Path corpus = Files.createDirectories(Path.of("target/fuzz", name.toString()));
        List<byte[]> seeds = name.create().seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        Path log = Path.of(corpus + ".log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:-OmitStackTraceInFastThrow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + JazzerEntry.class.getName(),
                        "--target_args=" + name.name(),
                        "--instrumentation_includes=io.tracekit.**",
                        "--custom_hook_includes=io.tracekit.**",
                        "--reproducer_path=target/fuzz",
                        "-artifact_prefix=" + Files.createDirectories(name.findings()) + "/",
                        "-max_total_time=" + Integer.getInteger("seconds", 45),
                        "-max_len=4096",
                        "-timeout=10",
                        corpus.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor())
                    .as("Jazzer's exit code (it needs -Pfuzz); see %s", log.toAbsolutePath())
                    .isZero();
        } finally {
            jazzer.destroyForcibly();
        }
    }
}
