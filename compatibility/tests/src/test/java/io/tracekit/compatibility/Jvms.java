package io.tracekit.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What it takes to start an application in other ways than {@code java -jar}. */
final class Jvms {

    private Jvms() {}

    static Path current() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    /** Skips the test if there is none, except in continuous integration. */
    static Path java25() {
        String home = System.getenv("JAVA25_HOME");
        if (home == null || home.isBlank()) {
            String remedy = "Set JAVA25_HOME to a JDK 25 to run this test";
            assertThat(System.getenv("CI")).as(remedy).isNotEqualTo("true");
            System.err.println("Skipped: " + remedy);
            abort(remedy);
        }
        assertThat(Path.of(home, "release")).content().contains("JAVA_VERSION=\"25");
        return Path.of(home, "bin", "java");
    }

    /** The launch of a jar, given from the project's root. */
    static List<String> jar(String path) {
        return List.of("-jar", PackagedApplication.ROOT.resolve(path).toString());
    }

    /** Returns the files. */
    static List<Path> unpack(String jar, Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (ZipFile zip = new ZipFile(PackagedApplication.ROOT.resolve(jar).toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                    files.add(file);
                }
            }
        }
        return files;
    }
}
