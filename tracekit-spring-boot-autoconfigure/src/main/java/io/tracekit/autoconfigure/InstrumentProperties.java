package io.tracekit.autoconfigure;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What is traced without being asked.
 *
 * @param services Whether the public methods of the application's services and repositories get spans inside a trace.
 */
@ConfigurationProperties(InstrumentProperties.PREFIX)
record InstrumentProperties(@DefaultValue("true") Boolean services) {

    static final String PREFIX = "tracekit.instrument";
}
