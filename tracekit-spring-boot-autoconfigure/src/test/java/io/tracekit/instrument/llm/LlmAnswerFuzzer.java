package io.tracekit.instrument.llm;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.fuzz.FuzzTarget;
import io.tracekit.fuzz.Shape;
import io.tracekit.otlp.Json;
import io.tracekit.otlp.MalformedPayloadException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The scanner reports the values that Jackson finds, and no event, however broken, spoils the next. */
public final class LlmAnswerFuzzer implements FuzzTarget {

    private static final int MAX_CHARS = 100_000;
    private static final int MAX_DEPTH = 8;

    @Override
    public void check(byte[] input) {
        assertThat(scan(FuzzTarget.bytes("data:"), input, FuzzTarget.bytes("\n\n\ndata: {\"last\":\"é\"}\n\n")))
                .endsWith("é");

        Object document;
        try {
            document = Json.parse(Json.write(Json.parse(input)));
        } catch (MalformedPayloadException notJson) {
            return;
        }
        if (document instanceof Map) {
            List<String> expected = new ArrayList<>();
            collect(document, 0, expected);
            assertThat(scan(Json.write(document))).isEqualTo(expected);
        }
    }

    private static void collect(Object json, int depth, List<String> values) {
        if (json instanceof Map<?, ?> members) {
            members.values().forEach(member -> collect(member, depth + 1, values));
        } else if (json instanceof List<?> items) {
            items.forEach(item -> collect(item, depth + 1, values));
        } else if (json != null && !json.equals("") && depth <= MAX_DEPTH) {
            values.add(json.toString());
        }
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.utf8(
                "{\"choices\":[{\"delta\":{\"content\":\"é😀\\n\\u0001\\\"\"},\"stop\":null}],\"usage\":{\"n\":12}}",
                "{\"a\":[[[[[[{\"b\":[{\"c\":1}],\"d\":true}]]]]]],\"e\":-1.5}",
                "{\"a\":\r\ndata: 1}\r\n\r\nevent: x\ndata: [DONE]");
    }

    @Override
    public List<Shape> shapes() {
        return List.of(
                shape("a streamed answer", "", "data: {\"choices\":[{\"delta\":{\"content\":\"word\"}}]}\n\n"),
                shape("endless nesting", "{", "\"a\":[{"));
    }

    private static Shape shape(String name, String start, String unit) {
        return new Shape(name, 20_000, 10 << 20, size -> {
            byte[] answer = FuzzTarget.bytes(Shape.fill(start, unit, "", size));
            return () -> scan(answer);
        });
    }

    private static List<String> scan(byte[]... parts) {
        List<String> values = new ArrayList<>();
        JsonScanner.Listener listener = new JsonScanner.Listener() {
            @Override
            public void value(String path, String text) {
                values.add(text);
            }

            @Override
            public void endOfObject(String path) {}
        };
        ByteSink sink = new JsonOrEvents(new JsonScanner(listener, MAX_CHARS));
        for (byte[] part : parts) {
            for (byte next : part) {
                sink.accept(next & 0xFF);
            }
        }
        return values;
    }
}
