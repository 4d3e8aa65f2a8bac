package io.tracekit.autoconfigure;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The web console.
 *
 * @param enabled Whether the console is hosted or joined. Defaults to true in development only.
 * @param address Address that the console listens on. Defaults to loopback; any other needs a token.
 * @param token Secret that every request to the console must carry.
 */
@ConfigurationProperties("tracekit.console")
record ConsoleProperties(
        @Nullable Boolean enabled,
        @Nullable String address,
        @Nullable String token) {

    ConsoleProperties {
        address = Settings.text("tracekit.console.address", address);
        token = Settings.text("tracekit.console.token", token);
    }

    boolean isEnabledIn(Deployment deployment) {
        return enabled != null ? enabled : deployment.development();
    }

    /** Where this application reaches the console. */
    URI url(int port) {
        boolean local = address == null || address.equals("0.0.0.0") || address.equals("::");
        String host = address == null || local ? "localhost" : address;
        return URI.create(
                "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port);
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return "ConsoleProperties[enabled=" + enabled + ", address=" + address + "]";
    }
}
