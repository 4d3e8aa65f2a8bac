package io.tracekit.autoconfigure;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Which of Micrometer's observations become spans.
 *
 * @param ignored Beginnings of the names of observations that get no span. A value replaces the default.
 */
@ConfigurationProperties("tracekit.observations")
record ObservationProperties(
        @DefaultValue({"spring.security", "spring.ai.advisor", "r2dbc"})
        List<String> ignored) {}
