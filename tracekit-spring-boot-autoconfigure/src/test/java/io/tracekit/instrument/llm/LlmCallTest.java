package io.tracekit.instrument.llm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.tracekit.otlp.Json;
import io.tracekit.redaction.Redactor;
import io.tracekit.testing.Replies;
import io.tracekit.trace.Tracing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LlmCallTest {

    private static final String APIS = "io.tracekit.testing.Replies#all";
    private static final int CAP = 100;

    private final AtomicLong nanos = new AtomicLong();
    private final LlmCalls calls = new LlmCalls(
            new Prices(Map.of("m-4", new Prices.Price(1, 1, 1, 1))), Redactor.standard(), CAP, nanos::get, () -> null);

    @ParameterizedTest
    @MethodSource(APIS)
    void recordsRedactedContentFromPlainAndStreamedAnswers(Replies api) {
        for (String body : List.of(api.plain(), String.join("", api.events()).replace("\n", "\r\n"))) {
            LlmCall call = start(api, "Write to jo@example.com");
            byteByByte(body.getBytes(UTF_8), call.readResponse());

            Map<String, Object> span = finish(call);
            assertThat(messages(span, "input")).containsExactly(message("user", "Write to [REDACTED:email]"));
            assertThat(messages(span, "output")).containsExactly(message("assistant", "Hello wörld"));
        }
    }

    @ParameterizedTest
    @MethodSource(APIS)
    void timesTheFirstTokenAndNotTheEventsBeforeIt(Replies api) {
        LlmCall call = start(api, "Hi");
        Consumer<ByteBuffer> response = call.readResponse();
        for (String event : api.events()) {
            nanos.addAndGet(1_000_000_000);
            response.accept(UTF_8.encode(event));
        }

        long before = api.events().stream()
                .takeWhile(event -> !event.contains("Hello"))
                .count();
        assertThat(finish(call)).containsEntry("gen_ai.response.time_to_first_chunk", before + 1.0);
    }

    @Test
    void aModelThatOnlyStartsLikeAPricedOneHasNoCost() {
        LlmCall call = start(Replies.CHAT, "Hi");
        call.readResponse().accept(UTF_8.encode(Replies.CHAT.plain()));

        assertThat(finish(call)).containsKey("gen_ai.usage.output_tokens").doesNotContainKey("gen_ai.usage.cost");
    }

    @Test
    void leaksNoPartOfASecretThatIsSplitOverEventsAndStraddlesTheCap() {
        for (int padding = CAP - 25; padding < CAP; padding++) {
            String text = "x".repeat(padding) + " 4111 1111 1111 1111 " + "y ".repeat(3000);
            LlmCall call = start(Replies.MESSAGES, text);
            Consumer<ByteBuffer> response = call.readResponse();
            for (String piece : text.split("(?<= )")) {
                response.accept(UTF_8.encode("data: {\"delta\":{\"text\":\"" + piece + "\"}}\n\n"));
            }

            Map<String, Object> span = finish(call);
            for (String side : List.of("input", "output")) {
                assertThat(span.get("gen_ai." + side + ".messages").toString())
                        .contains("xxx")
                        .doesNotContain("4")
                        .hasSizeLessThan(CAP + 70);
            }
        }
    }

    @Test
    void keepsTheEndOfALongConversation() {
        LlmCall call = start(Replies.CHAT, "Hi");
        String old = "{\"role\":\"assistant\",\"content\":\"" + "old ".repeat(50) + "\"},";
        call.readRequest().accept(UTF_8.encode("{\"messages\":[" + old.repeat(99) + "{\"content\":\"newest\"}]}"));

        assertThat(messages(finish(call), "input")).hasSize(2).endsWith(message("user", "newest"));
    }

    @Test
    void findsTheCountsAfterAHugeAnswerWithoutHoldingIt() {
        LlmCall call = start(Replies.CHAT, "Hi");
        Consumer<ByteBuffer> response = call.readResponse();
        String[] halves = Replies.CHAT.plain().split("Hello");
        ByteBuffer megabyte = UTF_8.encode("word".repeat(1 << 18));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        response.accept(UTF_8.encode(halves[0]));

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 20; i++) {
            response.accept(megabyte);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);

        response.accept(UTF_8.encode(halves[1]));
        assertThat(finish(call)).containsEntry("gen_ai.usage.output_tokens", 20L);
    }

    @Test
    void inflatesGzipWithAFileNameWhereverItIsSplit() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(String.join("", Replies.CHAT.events()).getBytes(UTF_8));
        }
        byte[] gzip = packed.toByteArray();
        gzip[3] = 8;
        ByteBuffer named = ByteBuffer.allocate(gzip.length + 3)
                .put(gzip, 0, 10)
                .put(new byte[] {'a', 'b', 0})
                .put(gzip, 10, gzip.length - 10);
        LlmCall call = start(Replies.CHAT, "Hi");

        byteByByte(named.array(), call.readResponse());

        assertThat(finish(call)).containsEntry("gen_ai.usage.output_tokens", 20L);
    }

    @Test
    void theScannerSurvivesAnyTextAndThenReadsTheNextEvent() {
        Random random = new Random(5);
        String alphabet = "{}[]\",:\\u0aé ";
        for (int round = 0; round < 300; round++) {
            StringBuilder junk = new StringBuilder("data: " + "[".repeat(random.nextInt(12)));
            random.ints(80, 0, alphabet.length()).forEach(index -> junk.append(alphabet.charAt(index)));
            LlmCall call = start(Replies.CHAT, "Hi");

            call.readResponse().accept(UTF_8.encode(junk + "\n\n" + String.join("", Replies.CHAT.events())));

            assertThat(finish(call)).as(junk.toString()).containsEntry("gen_ai.usage.output_tokens", 20L);
        }
    }

    private LlmCall start(Replies api, String prompt) {
        LlmCall call = calls.start("POST", URI.create(api.path()), null);
        call.readRequest().accept(UTF_8.encode(api.request(prompt, true)));
        return call;
    }

    private static void byteByByte(byte[] bytes, Consumer<ByteBuffer> reader) {
        for (int i = 0; i < bytes.length; i++) {
            reader.accept(ByteBuffer.wrap(bytes, i, 1));
        }
    }

    private static Map<String, Object> finish(LlmCall call) {
        Span span = new Tracing(Sampler.alwaysOn(), List.of())
                .tracer()
                .spanBuilder("POST")
                .startSpan();
        call.finish(span);
        Map<String, Object> attributes = new HashMap<>();
        ((ReadableSpan) span).getAttributes().forEach((key, value) -> attributes.put(key.getKey(), value));
        return attributes;
    }

    private static List<Object> messages(Map<String, Object> span, String side) {
        return List.copyOf((List<?>)
                Json.parse(span.get("gen_ai." + side + ".messages").toString().getBytes(UTF_8)));
    }

    private static Object message(String role, String text) {
        return Map.of("role", role, "parts", List.of(Map.of("type", "text", "content", text)));
    }
}
