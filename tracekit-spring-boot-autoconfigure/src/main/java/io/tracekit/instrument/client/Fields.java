package io.tracekit.instrument.client;

import java.lang.reflect.Field;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Reaches the parts of Spring's clients that have no accessor. */
final class Fields {

    private Fields() {}

    static @Nullable Field find(Class<?> owner, String name, Class<?> type) {
        Field field = ReflectionUtils.findField(owner, name, type);
        if (field != null) {
            ReflectionUtils.makeAccessible(field);
        }
        return field;
    }

    /** Does nothing if the field is missing or null. */
    static <T> void replace(Object owner, String name, Class<T> type, UnaryOperator<T> change) {
        Field field = find(owner.getClass(), name, type);
        Object value = field == null ? null : ReflectionUtils.getField(field, owner);
        if (field != null && value != null) {
            ReflectionUtils.setField(field, owner, change.apply(type.cast(value)));
        }
    }
}
