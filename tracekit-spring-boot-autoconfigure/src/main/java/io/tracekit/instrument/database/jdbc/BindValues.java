package io.tracekit.instrument.database.jdbc;

import io.opentelemetry.api.trace.Span;
import io.tracekit.redaction.Redactor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.PreparedStatement;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/** Notes a prepared statement's parameters. It costs a reflective call each, and exists only when they are wanted. */
final class BindValues implements InvocationHandler {

    private static final int MAX_PARAMETERS = 64;
    private static final int MAX_CHARS = 256;
    private static final Pattern BETWEEN_NAMES = Pattern.compile("\\W+");

    private final PreparedStatement statement;
    private final Map<Integer, String> values = new TreeMap<>();

    BindValues(PreparedStatement statement) {
        this.statement = statement;
    }

    <S extends PreparedStatement> S watch(Class<S> api) {
        return api.cast(Proxy.newProxyInstance(BindValues.class.getClassLoader(), new Class<?>[] {api}, this));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        String name = method.getName();
        if (name.equals("clearParameters")) {
            values.clear();
        } else if (name.startsWith("set") && method.getParameterCount() > 1 && arguments[0] instanceof Integer index) {
            if (index >= 1 && index <= MAX_PARAMETERS) {
                values.put(index, describe(name.equals("setNull") ? null : arguments[1]));
            }
        }
        return AopUtils.invokeJoinpointUsingReflection(statement, method, arguments);
    }

    /** Nothing in a password shows that it is one, so a statement that names such a column gives up no value. */
    void writeTo(Span span, String sql, Redactor redactor) {
        boolean withheld = BETWEEN_NAMES.splitAsStream(sql).anyMatch(redactor::isSensitiveName);
        values.forEach((index, value) -> span.setAttribute(
                "db.query.parameter." + (index - 1),
                withheld ? Redactor.SENSITIVE_NAME : redactor.text(value, MAX_CHARS)));
    }

    /** Runs no code of the application's, and reads no stream. */
    private static String describe(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        String type = value.getClass().getName();
        boolean plain = switch (value.getClass().getPackageName()) {
            case "java.lang", "java.math", "java.time", "java.sql" ->
                !value.getClass().isArray();
            default -> type.equals("java.util.UUID") || type.equals("java.util.Date");
        };
        return plain ? value.toString() : "[" + value.getClass().getSimpleName() + "]";
    }
}
