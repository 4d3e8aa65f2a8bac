package io.tracekit.debugger.breakpoints;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.debugger.capture.LiveObjects;
import io.tracekit.debugger.expression.ExpressionCompiler;
import io.tracekit.fuzz.FuzzTarget;
import io.tracekit.fuzz.Shape;
import io.tracekit.otlp.Json;
import io.tracekit.otlp.MalformedPayloadException;
import io.tracekit.redaction.Redactor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Whatever a breakpoint holds, it is skipped or armed no wider than it says, and costs its neighbour nothing. */
public final class BreakpointFuzzer implements FuzzTarget {

    private static final String USUAL = """
            {"id":"a","function_name":"shop.Cart.add","file_path":"shop\\\\Cart.java","line_number":42,"label":"x",
            "enabled":true,"max_captures":5,"capture_count":"1","expire_at":"2026-01-01 10:00:00.1234567891z",
            "condition":"total > 100","condition_eval":"server-only","mode":"logpoint",
            "capture_expressions":["user.id"],"stack_depth":3,"max_depth":2.0,"max_payload_bytes":1e3}""";

    private final BreakpointReader reader = new BreakpointReader();
    private final ExpressionCompiler compiler = new ExpressionCompiler(new LiveObjects(), Redactor.standard(), () -> 0);

    @Override
    public void check(byte[] input) {
        Object json;
        try {
            json = Json.parse(input);
        } catch (MalformedPayloadException refused) {
            return;
        }
        List<ActiveBreakpoint> armed = arm(Arrays.asList(json, Map.of("id", "neighbour")));

        assertThat(armed).anyMatch(each -> each.definition().id().equals("neighbour") && each.isReady(1));
        armed.forEach(each -> assertThat(Json.parse(Json.write(each.report(1)))).isInstanceOf(Map.class));
        if (armed.size() == 2 && json instanceof Map<?, ?> fields) {
            Breakpoint read = armed.get(0).definition();
            // Zero means no limit, and no time means no end.
            if (fields.get("max_captures") instanceof Number limit && limit.doubleValue() > 0) {
                assertThat(read.maxCaptures()).isPositive();
            }
            if (fields.get("expire_at") instanceof String time && time.startsWith("2")) {
                assertThat(read.expireAt()).isNotNull();
            }
            if (read.enabled()) {
                assertThat(fields.get("enabled")).isIn(null, "", true, "true");
            }
        }
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.utf8(
                USUAL, "{\"id\":7,\"enabled\":false,\"max_captures\":1.5,\"expire_at\":\"0001-01-01T00:00:00Z\"}");
    }

    @Override
    public List<Shape> shapes() {
        return List.of(
                shape("ordinary breakpoints", "[", USUAL + ",", "{}]"),
                shape("a time of endless digits", "[{\"id\":1,\"expire_at\":\"2026-01-01T10:00:00.", "1", "Z\"}]"),
                shape("a time of `ß`", "[{\"id\":1,\"expire_at\":\"", "ß", "\"}]"));
    }

    private Shape shape(String name, String start, String unit, String end) {
        return new Shape(name, 4000, 2 << 20, size -> {
            byte[] answer = FuzzTarget.bytes(Shape.fill(start, unit, end, size));
            return () -> arm(Json.parse(answer));
        });
    }

    private List<ActiveBreakpoint> arm(Object json) {
        BreakpointSet set = new BreakpointSet(compiler, () -> {});
        set.polled(reader.readAll(json), false);
        return set.all();
    }
}
