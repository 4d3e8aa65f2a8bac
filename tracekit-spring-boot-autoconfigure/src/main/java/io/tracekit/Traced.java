package io.tracekit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a bean's method in a span, and starts a trace if there is none. On a class, it applies to every public method.
 * As with {@code @Transactional}, a call from within the same bean is not seen.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Traced {

    /** The span's name. The default is {@code ClassName.methodName}. */
    String value() default "";

    /** Whether a request that calls the method is sent whole, sampled or not. */
    boolean critical() default false;
}
