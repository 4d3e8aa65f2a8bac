package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The manual, the IDE's help and the code name the same properties with the same defaults. */
class ConfigurationPageTest {

    private static final Pattern ROW =
            Pattern.compile("(?m)^\\| `([\\w.-]+?)(?:\\.\\*)?` \\| (?:`([^`]*)`)? \\| .+\\|$");

    @Test
    void listsEveryPropertyWithItsDefault() throws IOException {
        String page = Files.readString(Path.of("../docs/configuration.md"));

        Map<String, String> documented = ROW.matcher(page.substring(page.indexOf("## Properties")))
                .results()
                .collect(Collectors.toMap(row -> "tracekit." + row.group(1), row -> text(row.group(2))));

        assertThat(documented)
                .containsExactlyInAnyOrderEntriesOf(properties().stream()
                        .collect(Collectors.toMap(
                                property -> text(property.get("name")),
                                property -> text(property.get("defaultValue")))));
    }

    @Test
    void everyPropertyHasHelpInTheIde() throws IOException {
        assertThat(properties())
                .isNotEmpty()
                .allSatisfy(property -> assertThat(property).containsKey("description"));
    }

    private static List<Map<String, Object>> properties() throws IOException {
        Path metadata = Path.of("target/classes/META-INF/spring-configuration-metadata.json");
        return JsonPath.read(metadata.toFile(), "properties[?(@.name =~ /tracekit.*/)]");
    }

    private static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(String::valueOf).collect(Collectors.joining(","));
        }
        return value == null ? "" : value.toString();
    }
}
