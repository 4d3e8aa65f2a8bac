package io.tracekit.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code mvn install} would publish. */
class PackagingIT {

    private static final String LIBRARY = "tracekit-spring-boot-autoconfigure";

    @ParameterizedTest
    @ValueSource(strings = {LIBRARY, "tracekit-spring-boot-starter"})
    void thePomNeedsNoOtherFileOfOursAndHasItsJars(String module) {
        assertThat(PackagedApplication.ROOT.resolve(module + "/.flattened-pom.xml"))
                .content()
                .contains("<licenses>", "<description>", "<dependencies>")
                .doesNotContain("<parent>", "${", "<dependencyManagement>", "<scope>test</scope>");
        assertThat(jar(module, "sources")).isRegularFile();
        assertThat(jar(module, "javadoc")).isRegularFile();
    }

    @Test
    void theSourcesAreWholeAndTheJavadocIsTheApiAlone() throws IOException {
        assertThat(entries("sources")).contains("io/tracekit/TracekitSdk.java", "io/tracekit/export/Exporter.java");
        assertThat(entries("javadoc"))
                .contains("io/tracekit/TracekitSdk.html")
                .noneMatch(name -> name.startsWith("io/tracekit/export/"));
    }

    private static List<String> entries(String classifier) throws IOException {
        try (ZipFile zip = new ZipFile(jar(LIBRARY, classifier).toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    private static Path jar(String module, String classifier) {
        return PackagedApplication.ROOT.resolve(module + "/target/" + module + "-0.1.0-" + classifier + ".jar");
    }
}
