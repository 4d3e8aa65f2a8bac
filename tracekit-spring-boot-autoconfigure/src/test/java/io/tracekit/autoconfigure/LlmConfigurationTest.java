package io.tracekit.autoconfigure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.instrument.llm.LlmCalls;
import io.tracekit.redaction.Redactor;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.ByteArrayResource;

class LlmConfigurationTest {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withBean(Redactor.class, Redactor::standard)
            .withConfiguration(AutoConfigurations.of(TracekitLlmAutoConfiguration.class));

    @Test
    void modelNamesSurviveAsYamlKeys() throws IOException {
        String yaml = """
                tracekit.llm.prices:
                  gpt-4.1: {input: 2, output: 8, cached-input: 0.0005}
                  claude-3.5-haiku: {input: 1, output: 5}
                  "[meta/llama3.1:8b]": {input: 0, output: 0}
                """;
        var source = new YamlPropertySourceLoader().load("yaml", new ByteArrayResource(yaml.getBytes(UTF_8)));

        runner.withInitializer(
                        context -> context.getEnvironment().getPropertySources().addFirst(source.get(0)))
                .run(context -> assertThat(context.getBean(LlmProperties.class).prices())
                        .containsKeys("gpt-4.1.cached-input", "claude-3.5-haiku.input", "meta/llama3.1:8b.output"));
    }

    @ParameterizedTest
    @CsvSource({
        "prices.m.input=1, tracekit.llm.prices.m: a price is missing",
        "prices.m.input=$2, tracekit.llm.prices.m.input: '$2' is not a price",
        "prices.m.input=-1, is not a price",
        "prices.m.prompt=1, tracekit.llm.prices.m.prompt: this is no kind of price",
        "max-content-chars=0, from 1 to 8192"
    })
    void namesABadValue(String setting, String message) {
        runner.withPropertyValues("tracekit.llm." + setting)
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining(message));
    }

    @Test
    void canBeSwitchedOff() {
        runner.withPropertyValues("tracekit.instrument.llm=false")
                .run(context -> assertThat(context).doesNotHaveBean(LlmCalls.class));
    }
}
