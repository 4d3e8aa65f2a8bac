package io.tracekit.instrument.client;

import java.util.function.UnaryOperator;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.Ordered;

/** Passes each bean through a function, before any proxy hides its class. */
public final class BeanRewriter implements BeanPostProcessor, Ordered {

    private final UnaryOperator<Object> rewrite;

    public BeanRewriter(UnaryOperator<Object> rewrite) {
        this.rewrite = rewrite;
    }

    /** Rewrites the beans of exactly this class, since the copy of a subclass would lose its type. */
    public static <T> BeanRewriter of(Class<T> type, UnaryOperator<T> rewrite) {
        return new BeanRewriter(bean -> {
            // The methods of a mock return null.
            T rewritten = bean.getClass() == type ? rewrite.apply(type.cast(bean)) : null;
            return rewritten == null ? bean : rewritten;
        });
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        return rewrite.apply(bean);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
