package io.tracekit.instrument.logging;

import java.util.List;
import org.springframework.boot.logging.LogLevel;

/**
 * What one application wants done with log lines.
 *
 * @param shipFrom {@link LogLevel#OFF} ships nothing
 */
public record LogSettings(LogLevel shipFrom, boolean correlation, List<String> noBreadcrumbsFrom) {
    boolean ships(LogLevel level) {
        return level.compareTo(shipFrom) >= 0;
    }

    boolean leavesBreadcrumbs(String logger) {
        for (String excluded : noBreadcrumbsFrom) {
            if (isWithin(logger, excluded)) {
                return false;
            }
        }
        return true;
    }

    static boolean isWithin(String logger, String parent) {
        return logger.startsWith(parent)
                && (logger.length() == parent.length() || logger.charAt(parent.length()) == '.');
    }
}
