package io.tracekit.autoconfigure;

import io.tracekit.export.Backend;
import io.tracekit.export.Backoff;
import io.tracekit.export.ConsoleHandshake;
import io.tracekit.export.Destination;
import io.tracekit.export.Dialect;
import io.tracekit.export.Endpoints;
import io.tracekit.export.HttpTransport;
import io.tracekit.export.SentryDsn;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the destinations that the properties ask for. */
record Destinations(ExportProperties export, HttpTransport transport) {

    static final String REMOTE = "endpoint";
    static final String CONSOLE = "console";
    static final String SENTRY = "sentry";

    Destination remote(RemoteBackend remote) {
        boolean gzip = export.compression() == null
                ? !Endpoints.isLoopback(remote.base())
                : export.compression() == ExportProperties.Compression.GZIP;
        Dialect dialect = Dialect.otlp(export.protocol() == ExportProperties.Protocol.JSON, gzip);
        return create(REMOTE, remote.base(), remote.headers(), backend -> dialect);
    }

    /** The console gets its own token, and never the endpoint's key or headers. */
    Destination console(URI url, @Nullable String token) {
        Map<String, String> headers = token == null ? Map.of() : Map.of("Authorization", "Bearer " + token);
        return create(CONSOLE, url, headers, new ConsoleHandshake());
    }

    Destination sentry(SentryDsn dsn) {
        Backend backend = new Backend(SENTRY, dsn.base(), dsn.headers(), export.timeout(), transport);
        boolean gzip = !Endpoints.isLoopback(dsn.base());
        return Destination.sentry(backend, gzip, export.queueSize().toBytes(), Backoff.STANDARD, Clock.systemUTC());
    }

    /** The one line that start-up logs. */
    static String announce(Deployment deployment, List<Destination> destinations) {
        String who = "'" + deployment.serviceName() + "' (" + deployment.environment() + ")";
        if (destinations.isEmpty()) {
            return "TraceKit sends nothing for " + who + ": set tracekit.endpoint or tracekit.api-key";
        }
        return destinations.stream()
                .map(Destination::backend)
                .map(backend -> switch (backend.name()) {
                    case CONSOLE -> "the console at " + backend.base();
                    case SENTRY -> backend.base() + " (errors only)";
                    default -> backend.base().toString();
                })
                .collect(Collectors.joining(" and to ", "TraceKit sends " + who + " to ", ""));
    }

    private Destination create(String name, URI base, Map<String, String> headers, Dialect.Handshake handshake) {
        Backend backend = new Backend(name, base, headers, export.timeout(), transport);
        return new Destination(backend, handshake, export.queueSize().toBytes(), Backoff.STANDARD, Clock.systemUTC());
    }
}
