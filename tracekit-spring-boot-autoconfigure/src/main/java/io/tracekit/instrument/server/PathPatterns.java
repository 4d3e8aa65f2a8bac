package io.tracekit.instrument.server;

import java.util.List;
import org.springframework.util.AntPathMatcher;

/** Ant-style patterns for paths below the context path. */
public final class PathPatterns {

    private final AntPathMatcher matcher = new AntPathMatcher();
    private final String[] patterns;
    private final String[] literalPrefixes;

    /** Throws IllegalArgumentException if a pattern is broken. */
    public PathPatterns(List<String> typed) {
        this.patterns = typed.stream()
                .map(String::strip)
                .filter(pattern -> !pattern.isEmpty())
                .map(pattern -> pattern.startsWith("/") ? pattern : "/" + pattern)
                .toArray(String[]::new);
        this.literalPrefixes = new String[patterns.length];
        for (int i = 0; i < patterns.length; i++) {
            check(patterns[i]);
            literalPrefixes[i] = patterns[i].replaceFirst("/?[*?{].*", "");
        }
    }

    public boolean matches(String path) {
        for (int i = 0; i < patterns.length; i++) {
            // The matcher allocates, so most requests should be turned away by the prefix.
            if (path.startsWith(literalPrefixes[i]) && matcher.match(patterns[i], path)) {
                return true;
            }
        }
        return false;
    }

    private static void check(String pattern) {
        if (pattern.replaceAll("\\{[\\w-]+}", "").matches(".*[{}\\[\\]()^|\\\\].*") || pattern.contains("/.*")) {
            throw new IllegalArgumentException("'" + pattern + "' is not a path pattern");
        }
    }
}
