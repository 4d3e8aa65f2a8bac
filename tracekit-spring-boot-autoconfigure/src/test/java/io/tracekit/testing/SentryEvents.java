package io.tracekit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.sentry.ILogger;
import io.sentry.SentryEnvelope;
import io.sentry.SentryEvent;
import io.sentry.SentryLevel;
import io.sentry.SentryOptions;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads our envelopes with Sentry's own parser, and fails on whatever it complains of. */
public final class SentryEvents implements ILogger {

    private final List<String> complaints = new ArrayList<>();

    private SentryEvents() {}

    public static SentryEvent parse(ReceivedRequest request) {
        SentryEvents log = new SentryEvents();
        SentryOptions options = new SentryOptions();
        options.setDebug(true);
        options.setDiagnosticLevel(SentryLevel.WARNING);
        options.setLogger(log);
        try {
            SentryEnvelope envelope = options.getEnvelopeReader().read(new ByteArrayInputStream(request.body()));
            assertThat(envelope.getItems()).hasSize(1);
            SentryEvent event = envelope.getItems().iterator().next().getEvent(options.getSerializer());
            assertThat(log.complaints).isEmpty();
            assertThat(event.getUnknown()).isNullOrEmpty();
            assertThat(event.getEventId()).isEqualTo(envelope.getHeader().getEventId());
            return event;
        } catch (Exception e) {
            throw new AssertionError("Not a Sentry envelope: " + request.text(), e);
        }
    }

    @Override
    public void log(SentryLevel level, String message, Object... arguments) {
        complaints.add(message);
    }

    @Override
    public void log(SentryLevel level, String message, Throwable cause) {
        complaints.add(message + ": " + cause);
    }

    @Override
    public void log(SentryLevel level, Throwable cause, String message, Object... arguments) {
        log(level, message, cause);
    }

    @Override
    public boolean isEnabled(SentryLevel level) {
        return true;
    }
}
