package io.tracekit.errors;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.io.FileNotFoundException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ErrorTrackingTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(ErrorRoutes.class, ErrorRoutes.Hooks.class)
            .with("tracekit.tags.region=eu", "tracekit.release=1.4.2", "tracekit.errors.packages=io.tracekit.errors")
            .with("tracekit.errors.ignored-types=java.io.IOException", "tracekit.sampling.keep-errors=false");

    private final TracekitSdk tracekit = app.sdk();

    @Test
    void concurrentRequestsThatLogWrapAndRethrowGiveOneErrorEach() {
        List<String> users = List.of("ann", "bob", "cat", "dan", "eve", "fay");
        ExecutorService clients = Executors.newFixedThreadPool(ErrorRoutes.CONCURRENT);
        users.forEach(user -> clients.execute(() -> app.get("/pay/" + user)));
        clients.shutdown();

        List<ReceivedSpan> spans = app.takeSpans(12);
        List<ReceivedSpan> errors =
                spans.stream().filter(span -> !span.exceptions().isEmpty()).toList();
        assertThat(spans).allMatch(ReceivedSpan::failed);
        assertThat(errors).extracting(span -> error(span).get("user.id")).containsExactlyInAnyOrderElementsOf(users);
        assertThat(errors)
                .extracting(span -> error(span).get("tracekit.error.fingerprint"))
                .containsOnly(error(errors.get(0)).get("tracekit.error.fingerprint"));
        assertThat(errors).allSatisfy(span -> {
            Map<String, Object> error = error(span);
            assertThat(span.kind()).isEqualTo("SERVER");
            assertThat(error)
                    .containsEntry("exception.message", "checkout failed")
                    .containsEntry("exception.chain.1.message", "declined for [REDACTED:email]")
                    .containsEntry("url.path", "/pay/" + error.get("user.id"));
            assertThat(breadcrumbs(span))
                    .filteredOn(step -> step.get("breadcrumb.category").equals("cart"))
                    .extracting(step -> step.get("breadcrumb.message"))
                    .containsExactly("cart of " + error.get("user.id"));
        });
        assertThat(app.backend().requests()).noneMatch(request -> request.text().contains("example.com"));
    }

    @ParameterizedTest
    @CsvSource({"'Giving up: timeout', 1", "'The timeout is 5 s', 2"})
    void aShortMessageIsRecognisedOnlyAtTheEndOfALogLine(String line, int errors) {
        tracekit.trace("job", () -> {
            LoggerFactory.getLogger("shop").error(line);
            tracekit.captureException(new IllegalStateException("timeout"));
        });

        assertThat(app.takeSpans().stream().flatMap(span -> span.exceptions().stream()))
                .hasSize(errors);
    }

    @Test
    void anErrorCarriesItsChainAndScope() {
        Exception failure = new IllegalStateException("outer", new ArithmeticException("inner"));
        failure.addSuppressed(new UnsupportedOperationException("on close"));

        String id = tracekit.trace("job", () -> {
            tracekit.setUser("u-1", Map.of("name", "ada"));
            tracekit.setTag("tenant", "acme");
            tracekit.setExtra("login", Map.of("attempts", 3, "password", "hunter2"));
            String first = tracekit.captureException(failure);
            assertThat(tracekit.captureException(failure.getCause())).isEqualTo(first);
            return first;
        });

        List<ReceivedSpan> spans = app.takeSpans(2);
        ReceivedSpan own = spans.get(0);
        ReceivedSpan job = spans.get(1);
        assertThat(job.failed()).isFalse();
        assertThat(own.failed()).isTrue();
        assertThat(own.parentId()).isEqualTo(job.spanId());
        assertThat(own.resource()).containsEntry("service.version", "1.4.2").containsKeys("host.name");
        assertThat(error(own))
                .containsEntry("tracekit.error.id", id)
                .containsEntry("tracekit.error.mechanism", "manual")
                .containsEntry("exception.chain.1.type", "java.lang.ArithmeticException")
                .containsEntry("exception.chain.1.cause_of", 0L)
                .containsEntry("exception.chain.2.message", "on close")
                .containsEntry("exception.chain.2.suppressed_by", 0L)
                .containsEntry("user.name", "ada")
                .containsEntry("tracekit.tag.tenant", "acme")
                .containsEntry("tracekit.tag.region", "eu")
                .containsEntry("tracekit.tag.shard", "b")
                .containsEntry("tracekit.extra.login.attempts", 3L)
                .containsEntry("tracekit.extra.login.password", "[REDACTED:sensitive_name]")
                .doesNotContainKey("tracekit.error.trimmed");
        assertThat((String) error(own).get("exception.stacktrace"))
                .containsSubsequence(
                        "outer\n\tat io.tracekit", "\tSuppressed: java.lang.Unsup", "\nCaused by: java.lang.Arith");
        assertThat((List<Object>) error(own).get("exception.chain.0.in_app")).startsWith(true, false);
    }

    @Test
    void anExceptionBehindA404IsNoError() {
        assertThat(app.get("/missing").statusCode()).isEqualTo(404);

        assertThat(app.takeSpans(2)).allMatch(span -> span.exceptions().isEmpty());
    }

    @Test
    void tagsGoOnTheRootSpanAndBreadcrumbsStayHome() {
        app.get("/ping");

        ReceivedSpan span = app.takeSpan();
        assertThat(span.attributes())
                .containsEntry("tenant", "acme")
                .containsEntry("region", "eu")
                .containsEntry("shard", "b");
        assertThat(span.proto().getEventsList()).isEmpty();
    }

    @Test
    void anErrorOfAnUnsampledRequestIsSentWithItsCalls() {
        String trace = "5".repeat(32);
        app.get("/call-then-fail", "traceparent", "00-" + trace + "-" + "6".repeat(16) + "-00");

        ReceivedSpan span = app.awaitSpan(found -> !found.exceptions().isEmpty());
        assertThat(span.traceId()).isEqualTo(trace);
        assertThat(error(span)).containsEntry("exception.message", "after the call");
        assertThat(breadcrumbs(span))
                .filteredOn(step -> step.get("breadcrumb.category").equals("http"))
                .singleElement()
                .satisfies(step -> {
                    assertThat(step)
                            .containsEntry("http.response.status_code", "200")
                            .containsKey("duration_ms");
                    assertThat((String) step.get("url.full"))
                            .contains("/ping?token=")
                            .doesNotContain("hunter2");
                });
    }

    @Test
    void theNextTaskOnAThreadInheritsNothing() {
        tracekit.trace("first", () -> {
            tracekit.setUser("u-1");
            tracekit.addBreadcrumb("cart", "earlier");
        });
        tracekit.trace("second", () -> tracekit.captureMessage("odd"));

        ReceivedSpan span = app.awaitSpan(ReceivedSpan::failed);
        assertThat(error(span)).containsEntry("exception.message", "odd").doesNotContainKey("user.id");
        assertThat(breadcrumbs(span)).isEmpty();
    }

    @Test
    void keepsTheLast100Breadcrumbs() {
        tracekit.trace("job", () -> {
            for (int i = 0; i < 150; i++) {
                tracekit.addBreadcrumb("loop", "step " + i);
            }
            tracekit.captureMessage("at the end");
        });

        assertThat(breadcrumbs(app.takeSpans(2).get(0)))
                .extracting(step -> step.get("breadcrumb.message"))
                .hasSize(100)
                .startsWith("step 50")
                .endsWith("step 149");
    }

    @Test
    void aHookMayChangeOrDropAnErrorAndMayThrow(CapturedOutput output) {
        tracekit.captureMessage("drop me");
        tracekit.captureException(new FileNotFoundException("an ignored type's subclass"));
        tracekit.captureException(new IllegalStateException("change me"));
        tracekit.captureMessage("break the hook");

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(error(spans.get(0)))
                .containsEntry("exception.message", "changed")
                .containsEntry("tracekit.error.fingerprint", "mine")
                .containsEntry("tracekit.extra.attempt", 3L);
        assertThat((String) error(spans.get(0)).get("exception.stacktrace")).doesNotContain("change me");
        assertThat(error(spans.get(1))).containsEntry("exception.message", "break the hook");
        assertThat(output).containsOnlyOnce("A BeforeSend bean threw");
    }

    @Test
    void anOversizedErrorIsTrimmedAndSaysSo() {
        tracekit.trace("job", () -> {
            for (int i = 0; i < 100; i++) {
                tracekit.addBreadcrumb("loop", i + " word".repeat(200));
                tracekit.setExtra("large" + i % 30, "word ".repeat(3000));
            }
            tracekit.setExtra("small", "kept");
            tracekit.captureException(new IllegalStateException("large"));
        });

        ReceivedSpan span = app.takeSpans(2).get(0);
        assertThat(span.proto().getSerializedSize()).isBetween(150_000, ErrorWriter.MAX_BYTES);
        assertThat(error(span))
                .containsEntry("tracekit.error.trimmed", true)
                .containsEntry("tracekit.extra.small", "kept")
                .containsValue("[trimmed]");
        assertThat((String) breadcrumbs(span).get(9).get("breadcrumb.message")).startsWith("99 ");
    }

    @Test
    void hostileExceptionsCostLittle() {
        Exception cyclic = new IllegalStateException("a");
        cyclic.initCause(new IllegalStateException("b", cyclic));
        Exception deep = new IllegalStateException("deep");
        StackTraceElement[] frames = new StackTraceElement[10_000];
        Arrays.setAll(frames, i -> new StackTraceElement("com.acme.Deep", "call", "Deep.java", i + 1));
        deep.setStackTrace(frames);
        Exception mute = new RuntimeException() {
            @Override
            public String getMessage() {
                throw new IllegalStateException();
            }
        };

        List.of(cyclic, deep, mute, new IllegalStateException("word ".repeat(2_000_000)))
                .forEach(tracekit::captureException);

        List<ReceivedSpan> spans = app.takeSpans(4);
        assertThat(spans).allMatch(span -> span.proto().getSerializedSize() < 60_000);
        assertThat(error(spans.get(0)))
                .containsKey("exception.chain.1.type")
                .doesNotContainKey("exception.chain.2.type");
        assertThat((String) error(spans.get(1)).get("exception.stacktrace"))
                .containsSubsequence("Deep.java:1)", "9744 frames omitted", "Deep.java:10000)");
        assertThat((String) error(spans.get(2)).get("exception.message")).contains("getMessage threw");
        assertThat(error(spans.get(3))).containsEntry("tracekit.error.trimmed", true);
    }

    @Test
    void nullsDoNotThrow() {
        tracekit.trace("job", () -> {
            tracekit.setUser(null, null);
            tracekit.setTag(null, null);
            tracekit.setExtra(null, null);
            tracekit.addBreadcrumb(null, null, null);
            assertThat(List.of(tracekit.captureException(null), tracekit.captureMessage(null)))
                    .allMatch(id -> id.matches("[0-9a-f]{32}"));
        });

        app.takeSpans(3);
    }

    private static Map<String, Object> error(ReceivedSpan span) {
        assertThat(span.exceptions()).hasSize(1);
        return span.exceptions().get(0);
    }

    private static List<Map<String, Object>> breadcrumbs(ReceivedSpan span) {
        return span.events("breadcrumb");
    }
}
