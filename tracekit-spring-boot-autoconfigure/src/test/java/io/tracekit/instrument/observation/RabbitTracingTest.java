package io.tracekit.instrument.observation;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.RealServers;
import io.tracekit.testing.TracedApplication;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.springframework.amqp.rabbit.annotation.Queue;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.core.RabbitTemplate;

class RabbitTracingTest extends MessagingContract {

    private static TracedApplication app;

    @BeforeAll
    static void start() {
        int port = RealServers.RABBITMQ.port();
        app = new TracedApplication(Orders.class)
                .withoutWebServer()
                .withMessaging("Rabbit")
                .with(
                        "spring.rabbitmq.host=" + RealServers.HOST,
                        "spring.rabbitmq.port=" + port,
                        "spring.rabbitmq.username=" + RealServers.USER,
                        "spring.rabbitmq.password=" + RealServers.PASSWORD,
                        "spring.rabbitmq.listener.simple.default-requeue-rejected=false")
                .start();
    }

    @AfterAll
    static void stop() {
        if (app != null) {
            app.close();
        }
    }

    @Override
    TracedApplication app() {
        return app;
    }

    @Override
    String system() {
        return "rabbitmq";
    }

    @Override
    void send(String text) {
        app.bean(RabbitTemplate.class).convertAndSend("orders", text);
    }

    record Orders(TracekitSdk tracekit) {

        @RabbitListener(queuesToDeclare = @Queue(name = "orders", autoDelete = "true"))
        void receive(String text) {
            handle(tracekit, text);
        }
    }
}
