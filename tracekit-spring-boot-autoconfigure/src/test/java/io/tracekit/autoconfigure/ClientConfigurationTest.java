package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.TracedApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.web.client.RestTemplateBuilder;
import org.springframework.test.web.client.MockRestServiceServer;
import org.springframework.test.web.client.response.MockRestResponseCreators;
import org.springframework.web.client.RestTemplate;

class ClientConfigurationTest {

    private static final Map<String, String> NAMES = Map.of(
            "localhost:8082", "payments",
            "localhost:8083", "stock",
            "localhost:8084", "mail",
            "localhost:8085", "local",
            "api.example.com:8443", "partner",
            "api.example.com", "public");

    private final TracedApplication app = new TracedApplication().withoutWebServer();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void mappingsWorkAsTypedInYaml() throws IOException {
        assertNames("application.yaml", """
                tracekit:
                  service-name-mappings:
                    localhost:8082: payments
                    "[localhost:8083]": stock
                    "localhost:8084": ${unset.name:mail}
                    localhost: local
                    api.example.com:8443: partner
                    api.example.com: public
                """);
    }

    @Test
    void mappingsWorkAsTypedInAPropertiesFile() throws IOException {
        assertNames("application.properties", """
                spring.config.activate.on-profile=other
                tracekit.service-name-mappings.localhost:8085=inactive
                #---
                tracekit.service-name-mappings.localhost:8082=payments
                tracekit.service-name-mappings.localhost=local
                tracekit.service-name-mappings[localhost:8083]=stock
                tracekit.serviceNameMappings[localhost\\:8084]=mail
                tracekit.service-name-mappings.api.example.com=public
                tracekit.service-name-mappings.api.example.com:8443 = partner
                """);
    }

    @Test
    void aBrokenTargetStopsStartUp() {
        app.with("tracekit.propagation-targets=ok.test,api.*.com", "spring.main.lazy-initialization=true");

        assertThatException()
                .isThrownBy(app::start)
                .withStackTraceContaining("Invalid tracekit.propagation-targets: \"api.*.com\" is not a host. Write");
    }

    @Test
    void theHookWorksWhenNothingIsAutomatic() {
        app.with("tracekit.auto-instrument-http-client=false").start();
        RestTemplate client = app.bean(RestTemplateBuilder.class).build();

        call(client, "localhost");
        assertThat(app.takeSpans()).isEmpty();

        call(app.sdk().instrument(client), "localhost");
        assertThat(app.takeSpan().kind()).isEqualTo("CLIENT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.springframework.web.reactive", "org.springframework.web"})
    void theHookNeedsNoWebLibrary(String absent) {
        new ApplicationContextRunner()
                .withClassLoader(new FilteredClassLoader(absent))
                .withConfiguration(AllFeatures.autoConfigurations())
                .run(context -> {
                    assertThat(context).doesNotHaveBean("tracekitWebClientCustomizer");
                    assertThat(context.getBean(TracekitSdk.class).instrument("text"))
                            .isEqualTo("text");
                });
    }

    private void assertNames(String file, String content) throws IOException {
        app.with("spring.config.location="
                        + Files.writeString(folder.resolve(file), content).toUri())
                .start();

        NAMES.forEach((host, name) -> {
            call(app.bean(RestTemplateBuilder.class).build(), host);
            assertThat(app.takeSpan().attributes()).containsEntry("peer.service", name);
        });
    }

    private static void call(RestTemplate client, String host) {
        MockRestServiceServer.createServer(client)
                .expect(request -> {})
                .andRespond(MockRestResponseCreators.withSuccess());
        client.getForObject("http://" + host, String.class);
    }
}
