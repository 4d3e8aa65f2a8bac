package io.tracekit.instrument.server;

import io.tracekit.trace.HttpMethods;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Names server spans from a closed set of methods and the application's own routes, so a scanner adds no names. */
final class SpanNames {

    private static final int MAX_CACHED_ROUTES = 2000;

    private final Map<String, String[]> byRoute = new ConcurrentHashMap<>();

    String of(String method, @Nullable String route) {
        int index = HttpMethods.KNOWN.indexOf(method);
        String prefix = HttpMethods.spanName(method);
        if (route == null) {
            return prefix;
        }
        if (index < 0 || byRoute.size() >= MAX_CACHED_ROUTES) {
            return prefix + " " + route;
        }
        return byRoute.computeIfAbsent(route, SpanNames::forEachMethod)[index];
    }

    private static String[] forEachMethod(String route) {
        return HttpMethods.KNOWN.stream().map(method -> method + " " + route).toArray(String[]::new);
    }
}
