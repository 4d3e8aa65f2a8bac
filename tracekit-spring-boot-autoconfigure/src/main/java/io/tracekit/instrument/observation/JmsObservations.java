package io.tracekit.instrument.observation;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.function.Consumer;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jms.config.AbstractJmsListenerContainerFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.util.ErrorHandler;

/** Gives the registry to JMS templates and listeners that have none, and makes listeners observe their failures. */
public final class JmsObservations implements Consumer<Object> {

    private final ObjectProvider<ObservationRegistry> registry;

    public JmsObservations(ObjectProvider<ObservationRegistry> registry) {
        this.registry = registry;
    }

    @Override
    public void accept(Object bean) {
        if (bean instanceof JmsTemplate template) {
            offer(bean, template::setObservationRegistry);
        } else if (bean instanceof AbstractJmsListenerContainerFactory<?> factory) {
            offer(bean, factory::setObservationRegistry);
            observeFailures(bean, factory::setErrorHandler);
        } else if (bean instanceof AbstractMessageListenerContainer container) {
            offer(bean, container::setObservationRegistry);
            observeFailures(bean, container::setErrorHandler);
        }
    }

    private void offer(Object bean, Consumer<ObservationRegistry> setter) {
        if (field(bean, "observationRegistry") == null) {
            registry.ifUnique(setter);
        }
    }

    private static void observeFailures(Object bean, Consumer<ErrorHandler> setter) {
        if (field(bean, "observationRegistry") instanceof ObservationRegistry observations) {
            setter.accept(new Observing(observations, (ErrorHandler) field(bean, "errorHandler")));
        }
    }

    /** The factories have no getters. */
    private static @Nullable Object field(Object bean, String name) {
        return new DirectFieldAccessor(bean).getPropertyValue(name);
    }

    /** Spring tells the observation of a failure only if the error handler throws it again. */
    private record Observing(
            ObservationRegistry registry, @Nullable ErrorHandler own) implements ErrorHandler {

        @Override
        public void handleError(Throwable failure) {
            Observation observation = registry.getCurrentObservation();
            if (observation != null) {
                observation.error(failure);
            }
            if (own != null) {
                own.handleError(failure);
            } else {
                // The container's own warning is lost by its having a handler.
                LogFactory.getLog(DefaultMessageListenerContainer.class)
                        .warn("Execution of JMS message listener failed", failure);
            }
        }
    }
}
