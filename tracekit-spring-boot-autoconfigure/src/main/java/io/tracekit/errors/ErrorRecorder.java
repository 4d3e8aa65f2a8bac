package io.tracekit.errors;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.tracekit.export.BatchSource;
import io.tracekit.trace.GlobalTags;
import io.tracekit.trace.LocalTrace;
import io.tracekit.trace.RequestScope;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where all instrumentation reports failures, and ends the spans that may be the root of a request or task. However
 * often a failure is reported, it becomes one error. No method throws.
 */
public final class ErrorRecorder implements BatchSource, AutoCloseable {

    public static final AttributeKey<String> ERROR_TYPE = AttributeKey.stringKey("error.type");

    /** The errors of a long task or an open stream do not wait for its end. */
    static final Duration MAX_HOLD = Duration.ofSeconds(10);

    private static final AttributeKey<String> USER_ID = AttributeKey.stringKey("user.id");
    private static final int MIN_QUOTED_CHARS = 8;
    private static final int MAX_SEARCHED_CHARS = 8192;

    private final FailureRegistry registry = new FailureRegistry();
    private final ErrorReporter reporter;
    private final GlobalTags globalTags;
    private final Clock clock;

    public ErrorRecorder(ErrorReporter reporter, GlobalTags globalTags, Clock clock) {
        this.reporter = reporter;
        this.globalTags = globalTags;
        this.clock = clock;
    }

    /** Marks the span as failed, without making an error of it. */
    public static void markFailed(Span span, Throwable failure) {
        span.setStatus(StatusCode.ERROR)
                .setAttribute(ERROR_TYPE, failure.getClass().getName());
    }

    /** Says that the exception escaped the context's span, which is still open. Returns the error's id. */
    public String record(Context context, Throwable failure) {
        Span span = Span.fromContext(context);
        markFailed(span, Throwables.unwrap(failure));
        return note(context, Mechanism.SPAN, failure, null, span);
    }

    /** Reports a failure that is an error whatever becomes of its request. Returns the error's id. */
    public String capture(Context context, Mechanism mechanism, Throwable failure) {
        return note(context, mechanism, failure, null, null);
    }

    /** Reports an ERROR log line, or a message given by hand. Returns the error's id. */
    public String capture(Context context, Mechanism mechanism, LogLine line, @Nullable Throwable failure) {
        LogLine masked = new LogLine(
                line.logger(),
                DriverMessages.maskIn(line.logger(), line.message()),
                DriverMessages.maskIn(line.logger(), line.template()));
        return note(context, mechanism, failure, masked, null);
    }

    /** Says that the exception is no error, also if it is logged later. */
    public void dismiss(Context context, Throwable failure) {
        registry.dismiss(Throwables.chain(failure), RequestScope.from(context), clock.instant());
    }

    /** False means that there is nothing to {@link #dismiss}. It costs next to nothing. */
    public boolean holdsAny() {
        return registry.holdsAny();
    }

    /** Ends the context's span, and its request or task too if the span is the root of one. */
    public void end(Context context, @Nullable Throwable failure) {
        end(context, failure, false);
    }

    /** With {@code callersFault}, as for a 4xx answer, exceptions that nobody logged or captured are no errors. */
    public void end(Context context, @Nullable Throwable failure, boolean callersFault) {
        String surfaced = failure == null ? null : record(context, failure);
        Span span = Span.fromContext(context);
        RequestScope scope = RequestScope.from(context);
        if (scope != null && scope.root().equals(span)) {
            scope.end();
            if (registry.holdsAny()) {
                settle(scope, surfaced, callersFault);
            }
            label(span, scope);
        }
        span.end();
    }

    /** Reports what the current request or task holds so far, ahead of a flush. */
    public void releaseCurrent() {
        RequestScope scope = RequestScope.current();
        if (scope != null) {
            settle(scope, null, false);
        }
    }

    @Override
    public Duration interval() {
        return Duration.ofSeconds(1);
    }

    /** Errors travel on spans, so nothing goes to the sink from here. */
    @Override
    public void collect(Sink sink) {
        Instant cutoff = clock.instant().minus(MAX_HOLD);
        registry.release(failure -> failure.time().isBefore(cutoff)).forEach(failure -> reporter.report(failure, null));
    }

    /** Reports all that is held, because the application is about to stop. It may be called more than once. */
    @Override
    public void close() {
        registry.release(failure -> true).forEach(failure -> reporter.report(failure, null));
    }

    private String note(
            Context context,
            Mechanism mechanism,
            @Nullable Throwable failure,
            @Nullable LogLine line,
            @Nullable Span on) {
        if (reporter.isReporting()) {
            return FailureRegistry.newId();
        }
        Throwable exception = failure == null ? null : Throwables.unwrap(failure);
        Sighting sighting = Sighting.of(context, mechanism, exception, line, clock.instant());
        FailureRegistry.Result result = registry.note(sighting, Throwables.chain(exception));
        if (result.due() != null) {
            reporter.report(result.due(), on);
        }
        return result.id();
    }

    private void settle(RequestScope scope, @Nullable String surfaced, boolean callersFault) {
        List<Failure> failures =
                registry.release(failure -> scope.equals(failure.latest().scope()));
        failures.removeIf(failure -> callersFault && failure.mechanism() == Mechanism.SPAN);
        for (Failure failure : failures) {
            if (failures.stream().noneMatch(other -> onlyQuotes(failure, other))) {
                reporter.report(failure, failure.id().equals(surfaced) ? scope.root() : null);
            }
        }
    }

    /** Catches {@code log.error("failed: " + e.getMessage()); throw e;}, where the line has no exception to go by. */
    private static boolean onlyQuotes(Failure failure, Failure other) {
        LogLine line = failure.line();
        if (failure.exception() != null || failure.mechanism() != Mechanism.LOG || line == null) {
            return false;
        }
        return line.message().length() <= MAX_SEARCHED_CHARS
                && Throwables.chain(other.exception()).stream()
                        .map(Throwables::message)
                        .anyMatch(message -> quotes(line.message(), message));
    }

    /** A short message may turn up anywhere by chance, so it counts only as the line's end. */
    private static boolean quotes(String line, String message) {
        return message.length() >= MIN_QUOTED_CHARS
                ? line.contains(message)
                : !message.isEmpty() && (" " + line).endsWith(" " + message);
    }

    private void label(Span root, RequestScope scope) {
        if (!root.isRecording()) {
            return;
        }
        LocalTrace trace = LocalTrace.of(root);
        if (trace != null) {
            trace.annotate(root);
        }
        Map<String, String> tags = globalTags.with(scope.tags());
        if (!tags.isEmpty()) {
            tags.forEach(root::setAttribute);
        }
        String user = scope.user().get("id");
        if (user != null) {
            root.setAttribute(USER_ID, user);
        }
    }
}
