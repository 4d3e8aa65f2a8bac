package io.tracekit.instrument.database;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import io.opentelemetry.context.Context;
import io.tracekit.errors.ErrorRecorder;
import io.tracekit.redaction.Redactor;
import io.tracekit.trace.Suppression;

/**
 * Starts the spans of database calls. Clients are instrumented before tracing is ready and call from their own threads,
 * where looking up a bean could deadlock, so this exists first and is connected later.
 */
public final class DatabaseSpans {

    public static final AttributeKey<String> SYSTEM = AttributeKey.stringKey("db.system.name");
    public static final AttributeKey<String> NAMESPACE = AttributeKey.stringKey("db.namespace");
    public static final AttributeKey<String> COLLECTION = AttributeKey.stringKey("db.collection.name");
    public static final AttributeKey<String> OPERATION = AttributeKey.stringKey("db.operation.name");
    public static final AttributeKey<String> QUERY = AttributeKey.stringKey("db.query.text");
    public static final AttributeKey<String> STATUS = AttributeKey.stringKey("db.response.status_code");
    public static final AttributeKey<String> HOST = AttributeKey.stringKey("server.address");
    public static final AttributeKey<Long> PORT = AttributeKey.longKey("server.port");

    private volatile Tracer tracer = TracerProvider.noop().get("");
    private volatile Redactor redactor = Redactor.disabled();
    private volatile boolean connected;

    public void connect(Tracer tracer, Redactor redactor) {
        this.tracer = tracer;
        this.redactor = redactor;
        this.connected = true;
    }

    /** A call outside any trace, such as a migration or a pool's own check, gets no span. */
    public boolean traces(Context parent) {
        return connected && Span.fromContext(parent).getSpanContext().isValid() && !Suppression.isActive(parent);
    }

    public SpanBuilder call(Context parent, String name) {
        return tracer.spanBuilder(name).setSpanKind(SpanKind.CLIENT).setParent(parent);
    }

    public Redactor redactor() {
        return redactor;
    }

    /** For a refusal that the driver has not yet made an exception of. */
    public static void markRefused(Span span, String code) {
        span.setStatus(StatusCode.ERROR).setAttribute(STATUS, code).setAttribute(ErrorRecorder.ERROR_TYPE, code);
    }
}
