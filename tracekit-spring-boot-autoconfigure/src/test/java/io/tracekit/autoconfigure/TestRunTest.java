package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.FakeBackend;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** A user's tests read the same {@code application.yml} as their application. */
class TestRunTest {

    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @TempDir
    Path spool;

    @Test
    void opensNoPortAndSendsNothingWhateverIsConfigured() throws IOException {
        int port = freePort();
        try (FakeBackend backend = new FakeBackend()) {
            // Empty means the default, which this module's own test run overrides.
            configured(backend, port)
                    .withPropertyValues("tracekit.send-in-tests=")
                    .run(context -> {
                        work(context.getBean(TracekitSdk.class));
                        assertThatExceptionOfType(ConnectException.class)
                                .isThrownBy(() -> new Socket(LOOPBACK, port).close());
                    });

            assertThat(backend.requests()).isEmpty();
            assertThat(spool).isEmptyDirectory();
        }
    }

    @Test
    void doesBothWhenAsked() throws IOException {
        int port = freePort();
        try (FakeBackend backend = new FakeBackend()) {
            configured(backend, port)
                    .withPropertyValues("tracekit.send-in-tests=true")
                    .run(context -> {
                        work(context.getBean(TracekitSdk.class));
                        new Socket(LOOPBACK, port).close();
                    });

            assertThat(backend.requests()).isNotEmpty();
            assertThat(backend.spans()).anyMatch(span -> span.name().equals("price"));
        }
    }

    @Test
    void theManualsExampleIsATestThatRuns() throws IOException {
        String page = Files.readString(Path.of("../docs/testing.md"));
        String example = page.split("```java\n")[1].split("```")[0];

        assertThat(example).contains("@Test");
        assertThat(Path.of("src/test/java/com/example/tested/PricesTest.java"))
                .content()
                .endsWith(example);
    }

    private ApplicationContextRunner configured(FakeBackend backend, int consolePort) {
        return new ApplicationContextRunner()
                .withConfiguration(AllFeatures.autoConfigurations())
                .withPropertyValues(
                        "spring.profiles.active=dev",
                        "tracekit.environment=dev",
                        "tracekit.endpoint=" + backend.url(),
                        "tracekit.api-key=key",
                        "tracekit.sentry.dsn=" + backend.url().toString().replace("//", "//key@") + "/1",
                        "tracekit.export.spool.directory=" + spool,
                        "tracekit.enable-code-monitoring=true",
                        "tracekit.console.enabled=true",
                        "tracekit.local-ui-port=" + consolePort);
    }

    private static void work(TracekitSdk tracekit) {
        tracekit.trace("price", () -> tracekit.captureMessage("no price"));
        tracekit.flush(Duration.ofSeconds(30));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 0, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }
}
