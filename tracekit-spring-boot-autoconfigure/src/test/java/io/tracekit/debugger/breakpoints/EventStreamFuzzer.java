package io.tracekit.debugger.breakpoints;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.fuzz.FuzzTarget;
import io.tracekit.fuzz.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stream gives the same events however it is split, and any text comes back from the event that carries it. */
public final class EventStreamFuzzer implements FuzzTarget {

    @Override
    public void check(byte[] input) {
        List<String> whole = read(input, Integer.MAX_VALUE);
        assertThat(read(input, 1)).isEqualTo(whole);
        assertThat(read(input, 2 + input.length % 13)).isEqualTo(whole);

        String data = FuzzTarget.text(input).replace('\r', '\n');
        String event = "event: e\r\ndata: " + data.replace("\n", "\ndata: ") + "\r\r";
        assertThat(read(FuzzTarget.bytes(event), 7)).containsExactly("e", data);
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.utf8(
                "\uFEFFevent: init\r\ndata: {\"a\":\"é😀\"}\r\n\r\n: ping\n\n", "data\rdata:  x\rid: 1\r\revent:b\n\n");
    }

    @Override
    public List<Shape> shapes() {
        return List.of(shape("one line", "data: ", "x"), shape("an event of empty lines", "", "data\n"));
    }

    private static Shape shape(String name, String start, String unit) {
        return new Shape(name, 1000, EventStreamParser.MAX_EVENT_BYTES, size -> {
            byte[] stream = FuzzTarget.bytes(Shape.fill(start, unit, "\n\n", size));
            return () -> read(stream, 16_384);
        });
    }

    private static List<String> read(byte[] stream, int chunk) {
        List<String> seen = new ArrayList<>();
        EventStreamParser parser = new EventStreamParser((type, data) -> seen.addAll(List.of(type, data)));
        try {
            for (long at = 0; at < stream.length; at += chunk) {
                parser.feed(Arrays.copyOfRange(stream, (int) at, (int) Math.min(stream.length, at + chunk)));
            }
        } catch (IOException tooLong) {
            seen.add("refused");
        }
        return seen;
    }
}
