package io.tracekit.errors;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/**
 * Keeps the values that database drivers quote out of everything that repeats their messages: the exceptions that wrap
 * theirs, and log lines that hold the text alone, as Hibernate's do.
 */
public final class DriverMessages {

    private static final String MONGO = "com.mongodb.MongoServerException";
    private static final Set<String> DRIVERS =
            Set.of(SQLException.class.getName(), MONGO, "io.lettuce.core.RedisCommandExecutionException");

    /** Their exceptions add the statement, with its literals, to the driver's message. */
    private static final List<String> DATA_ACCESS = List.of(
            "org.springframework.dao.",
            "org.springframework.jdbc.",
            "org.springframework.orm.",
            "org.springframework.data.",
            "org.hibernate.",
            "jakarta.persistence.",
            "org.jooq.",
            "org.jdbi.",
            "org.apache.ibatis.",
            "org.mybatis.",
            "org.flywaydb.",
            "liquibase.");

    /** These log a server's complaint before any exception exists, or for a warning that never becomes one. */
    private static final Set<String> QUOTING_LOGGERS = Set.of(
            "org.mariadb.jdbc.message.server.ErrorPacket",
            "org.hibernate.engine.jdbc.spi.SqlExceptionHelper",
            "org.hibernate.orm.jdbc.error",
            "org.hibernate.orm.jdbc.warn");

    /** Shared by all application contexts, as the logging system is. It holds only text. */
    private static final RecentTexts RECENT = new RecentTexts(System::nanoTime);

    private DriverMessages() {}

    /** Notes a driver's exception as it is thrown, so that {@link #maskIn} knows its messages. */
    public static void remember(Throwable failure) {
        for (Throwable link : Throwables.chain(failure)) {
            String message = Throwables.rawMessage(link);
            // A cause of the driver's exception quotes too, as a NumberFormatException does.
            RECENT.add(message, isA(link, DRIVERS) ? mask(link, message) : QuotedValues.mask(message));
        }
    }

    /** Notes a server's error reply that is not an exception yet. */
    public static void remember(String reply) {
        RECENT.add(reply, QuotedValues.mask(reply));
    }

    /** Notes a statement that failed. */
    public static void remember(String statement, String masked) {
        RECENT.add(statement, masked);
    }

    /** Masks the messages and statements of recent failures in a log line. Call it as the line is written. */
    public static String maskIn(String logger, String line) {
        return QUOTING_LOGGERS.contains(logger) ? QuotedValues.mask(line) : RECENT.replaceIn(line);
    }

    static String of(Throwable exception, String message) {
        return RECENT.replaceIn(mask(exception, message));
    }

    /** Works outwards from the driver's exception, because each wrapper may repeat the message of one inside it. */
    private static String mask(Throwable exception, String message) {
        List<Throwable> chain = Throwables.chain(exception);
        int driver = chain.size() - 1;
        while (driver >= 0 && !isA(chain.get(driver), DRIVERS)) {
            driver--;
        }
        String[] raw = new String[driver + 1];
        String[] masked = new String[driver + 1];
        for (int i = driver; i >= 0; i--) {
            Throwable link = chain.get(i);
            raw[i] = i == 0 ? message : Throwables.rawMessage(link);
            int inner = i + 1;
            while (inner <= driver && (raw[inner].isEmpty() || !raw[i].contains(raw[inner]))) {
                inner++;
            }
            masked[i] = inner > driver ? ownWords(link, raw[i]) : around(link, raw[i], raw[inner], masked[inner]);
        }
        return driver < 0 ? message : masked[0];
    }

    private static String around(Throwable link, String message, String inner, String maskedInner) {
        int at = message.indexOf(inner);
        String after = message.substring(at + inner.length()).replace(inner, maskedInner);
        return ownWords(link, message.substring(0, at)) + maskedInner + ownWords(link, after);
    }

    private static String ownWords(Throwable link, String text) {
        if (isA(link, Set.of(MONGO))) {
            // This driver puts the server's whole explanation in quotes.
            return QuotedValues.mask(text.replaceFirst("(message=|\\): )'", "$1"));
        }
        boolean quotes = isA(link, DRIVERS)
                || DATA_ACCESS.stream().anyMatch(link.getClass().getName()::startsWith);
        return quotes ? QuotedValues.mask(text) : text;
    }

    private static boolean isA(Throwable exception, Set<String> types) {
        for (Class<?> type = exception.getClass(); type != null; type = type.getSuperclass()) {
            if (types.contains(type.getName())) {
                return true;
            }
        }
        return false;
    }
}
