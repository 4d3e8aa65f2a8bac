package io.tracekit.autoconfigure;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What is traced without being asked.
 *
 * @param services Whether the public methods of the application's services and repositories get spans inside a trace.
 * @param threads Whether traces follow the tasks of Spring's executors, and Async methods get spans.
 * @param scheduled Whether each run of a Scheduled method is a trace.
 * @param webflux Whether WebFlux's requests get spans, with their context on Reactor's threads.
 * @param messaging Whether Kafka, RabbitMQ and JMS messages get spans and trace headers.
 * @param observations Whether other Micrometer observations, such as those of Observed methods, become spans.
 */
@ConfigurationProperties(InstrumentProperties.PREFIX)
record InstrumentProperties(
        @DefaultValue("true") Boolean services,
        @DefaultValue("true") Boolean threads,
        @DefaultValue("true") Boolean scheduled,
        @DefaultValue("true") Boolean webflux,
        @DefaultValue("true") Boolean messaging,
        @DefaultValue("true") Boolean observations) {

    static final String PREFIX = "tracekit.instrument";
}
