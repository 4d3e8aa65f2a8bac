package io.tracekit.autoconfigure;

import java.util.function.Consumer;

/**
 * Something that the actuator endpoint can change while the application runs. Each bean of this type is offered.
 *
 * @param change refuses a value with an {@link IllegalArgumentException} that says what to send
 */
record RuntimeSetting(String name, Consumer<String> change) {

    static RuntimeSetting flag(String name, Consumer<Boolean> change) {
        return new RuntimeSetting(name, value -> {
            if (!value.equals("true") && !value.equals("false")) {
                throw new IllegalArgumentException(name + " takes true or false");
            }
            change.accept(Boolean.valueOf(value));
        });
    }
}
