package io.tracekit.instrument.server;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Names server spans from a closed set of methods and the application's own routes, so a scanner adds no names. */
final class SpanNames {

    static final String OTHER_METHOD = "_OTHER";

    private static final List<String> METHODS =
            List.of("GET", "POST", "PUT", "DELETE", "PATCH", "HEAD", "OPTIONS", "TRACE", "CONNECT", "QUERY");
    private static final int MAX_CACHED_ROUTES = 2000;

    private final Map<String, String[]> byRoute = new ConcurrentHashMap<>();

    static boolean isKnown(String method) {
        return METHODS.contains(method);
    }

    String of(String method, @Nullable String route) {
        int index = METHODS.indexOf(method);
        String prefix = index < 0 ? "HTTP" : method;
        if (route == null) {
            return prefix;
        }
        if (index < 0 || byRoute.size() >= MAX_CACHED_ROUTES) {
            return prefix + " " + route;
        }
        return byRoute.computeIfAbsent(route, SpanNames::forEachMethod)[index];
    }

    private static String[] forEachMethod(String route) {
        return METHODS.stream().map(method -> method + " " + route).toArray(String[]::new);
    }
}
