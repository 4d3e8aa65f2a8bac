package io.tracekit.instrument.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.util.Comparator;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Runs work inside a trace and hands back what the backend received. */
public final class Traces {

    /** Stands for a value that the redactor would not recognise, so only masking can remove it. */
    public static final String HIDDEN = "hidden-value";

    private Traces() {}

    /** Expects so many children of the root, and no hidden value in anything sent. */
    public static List<ReceivedSpan> children(TracedApplication app, int count, ThrowingCallable work) {
        app.sdk().trace("root", () -> {
            assertThat(catchThrowable(work)).isNull();
        });
        List<ReceivedSpan> spans = app.takeSpans(count + 1);
        ReceivedSpan root = root(spans);
        assertNothingLeaked(app);
        List<ReceivedSpan> children = spans.stream()
                .filter(span -> !span.equals(root))
                .sorted(Comparator.comparingLong(span -> span.proto().getStartTimeUnixNano()))
                .toList();
        assertThat(children).allMatch(span -> span.parentId().equals(root.spanId()));
        return children;
    }

    public static ReceivedSpan child(TracedApplication app, ThrowingCallable work) {
        return children(app, 1, work).get(0);
    }

    public static ReceivedSpan root(List<ReceivedSpan> spans) {
        return spans.stream()
                .filter(span -> span.name().equals("root"))
                .findAny()
                .orElseThrow();
    }

    public static void assertNothingLeaked(TracedApplication app) {
        assertThat(app.backend().requests())
                .isNotEmpty()
                .allSatisfy(request -> assertThat(request.text()).doesNotContain(HIDDEN));
    }
}
