package io.tracekit.debugger.breakpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventStreamParserTest {

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r", "\r\n"})
    void readsTheSameEventsWhereverTheStreamIsSplit(String lineEnd) throws IOException {
        byte[] stream = "\uFEFFevent: a|data: é|: note|data:  2||id: 1||event:b||data|data:x||event: unfinished|"
                .replace("|", lineEnd)
                .getBytes(StandardCharsets.UTF_8);
        for (int split = 0; split <= stream.length; split++) {
            List<String> events = new ArrayList<>();
            EventStreamParser parser = new EventStreamParser((type, data) -> events.add(type + "=" + data));

            parser.feed(Arrays.copyOfRange(stream, 0, split));
            parser.feed(Arrays.copyOfRange(stream, split, stream.length));

            assertThat(events).containsExactly("a=é\n 2", "b=", "message=\nx");
        }
    }

    @Test
    void refusesAnEndlessEvent() {
        EventStreamParser parser = new EventStreamParser((type, data) -> {});

        assertThatIOException().isThrownBy(() -> parser.feed(new byte[EventStreamParser.MAX_EVENT_BYTES + 1]));
    }

    @Test
    void refusesALongEventAlsoWhenItArrivesWhole() {
        EventStreamParser parser = new EventStreamParser((type, data) -> {});
        String half = "x".repeat(EventStreamParser.MAX_EVENT_BYTES / 2);
        byte[] event = ("event: " + half + "\ndata: " + half + "\n\n").getBytes(StandardCharsets.UTF_8);

        assertThatIOException().isThrownBy(() -> parser.feed(event));
    }
}
