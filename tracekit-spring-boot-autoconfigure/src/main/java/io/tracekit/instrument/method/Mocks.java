package io.tracekit.instrument.method;

import java.lang.reflect.Method;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Recognizes Mockito's mocks and spies, which have the class of the real bean but cannot be verified via a proxy. */
public final class Mocks {

    private static final String MOCKITO = "org.mockito.Mockito";

    private Mocks() {}

    /** Asking Mockito attaches its agent, so this is for test runs only. */
    public static Predicate<Object> detector(@Nullable ClassLoader loader) {
        if (!ClassUtils.isPresent(MOCKITO, loader)) {
            return bean -> false;
        }
        Method details =
                ClassUtils.getMethod(ClassUtils.resolveClassName(MOCKITO, loader), "mockingDetails", Object.class);
        Method isMock = ClassUtils.getMethod(details.getReturnType(), "isMock");
        return bean -> ReflectionUtils.invokeMethod(isMock, ReflectionUtils.invokeMethod(details, null, bean))
                        instanceof Boolean mock
                && mock;
    }
}
