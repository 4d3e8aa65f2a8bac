package io.tracekit.autoconfigure;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The user of a request.
 *
 * @param fromPrincipal Whether the name of the authenticated principal becomes the user of its request.
 */
@ConfigurationProperties("tracekit.user")
record UserProperties(@DefaultValue("false") Boolean fromPrincipal) {}
