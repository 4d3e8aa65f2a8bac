package io.tracekit.instrument.observation;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.TracedApplication;
import jakarta.jms.ConnectionFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.core.JmsTemplate;

class JmsTracingTest extends MessagingContract {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Orders.class)
            .withoutWebServer()
            .withMessaging("Artemis")
            .with("spring.artemis.mode=embedded", "spring.artemis.embedded.queues=orders");

    @Override
    TracedApplication app() {
        return app;
    }

    @Override
    String system() {
        return "jms";
    }

    @Override
    void send(String text) {
        app.bean(JmsTemplate.class).convertAndSend("orders", text);
    }

    /** Has its own template and factory, to which Boot gives no registry. */
    static class Orders {

        private final TracekitSdk tracekit;

        Orders(TracekitSdk tracekit) {
            this.tracekit = tracekit;
        }

        @Bean
        static JmsTemplate jmsTemplate(ConnectionFactory connections) {
            return new JmsTemplate(connections);
        }

        @Bean
        static DefaultJmsListenerContainerFactory jmsListenerContainerFactory(ConnectionFactory connections) {
            DefaultJmsListenerContainerFactory factory = new DefaultJmsListenerContainerFactory();
            factory.setConnectionFactory(connections);
            return factory;
        }

        @JmsListener(destination = "orders")
        void receive(String text) {
            handle(tracekit, text);
        }
    }
}
