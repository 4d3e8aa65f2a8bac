package com.example.reactive;

import org.springframework.amqp.rabbit.annotation.Queue;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.context.annotation.Profile;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Passes a message from Kafka through RabbitMQ to JMS, whose listener fails. */
@RestController
@Profile("messaging")
class Messages {

    private final KafkaTemplate<String, String> kafka;
    private final RabbitTemplate rabbit;
    private final JmsTemplate jms;

    Messages(KafkaTemplate<String, String> kafka, RabbitTemplate rabbit, JmsTemplate jms) {
        this.kafka = kafka;
        this.rabbit = rabbit;
        this.jms = jms;
    }

    @GetMapping("/relay")
    Mono<Void> relay() {
        return Mono.fromFuture(() -> kafka.send("first", "hello"))
                .subscribeOn(Schedulers.boundedElastic())
                .then();
    }

    @KafkaListener(topics = "first", groupId = "relay", properties = "auto.offset.reset=earliest")
    void first(String text) {
        rabbit.convertAndSend("second", text);
    }

    @RabbitListener(queuesToDeclare = @Queue(name = "second", autoDelete = "true"))
    void second(String text) {
        jms.convertAndSend("third", text);
    }

    @JmsListener(destination = "third")
    void third(String text) {
        throw new IllegalStateException("cannot read " + text);
    }
}
