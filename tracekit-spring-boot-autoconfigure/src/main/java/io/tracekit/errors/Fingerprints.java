package io.tracekit.errors;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Groups errors by what stays the same from one occurrence and one release to the next: types, the methods nearest to
 * the throw, and the message's wording. Line numbers, generated numbers and ids are left out.
 */
final class Fingerprints {

    private static final int FRAMES = 3;
    private static final int MESSAGE_CHARS = 200;

    private final ApplicationCode application;

    Fingerprints(ApplicationCode application) {
        this.application = application;
    }

    String of(Throwable exception) {
        List<Throwable> chain = Throwables.chain(exception);
        Throwable root = chain.get(chain.size() - 1);
        StringBuilder identity = new StringBuilder(wording(Throwables.message(root)));
        chain.forEach(link ->
                identity.append('\n').append(withoutNumbers(link.getClass().getName())));
        List<StackTraceElement> frames = ownFrames(root);
        if (frames.isEmpty() && chain.size() > 1) {
            frames = ownFrames(exception);
        }
        if (frames.isEmpty()) {
            frames = Arrays.stream(Throwables.frames(root)).limit(FRAMES).toList();
        }
        frames.forEach(frame ->
                identity.append('\n').append(withoutNumbers(frame.getClassName() + "." + frame.getMethodName())));
        return hash(identity.toString());
    }

    String of(LogLine line) {
        return hash(line.logger() + "\n" + wording(line.template()));
    }

    private List<StackTraceElement> ownFrames(Throwable exception) {
        return Arrays.stream(Throwables.frames(exception))
                .filter(application::owns)
                .limit(FRAMES)
                .toList();
    }

    /** Drops the counters and hashes that compilers and proxy generators put after a dollar sign. */
    private static String withoutNumbers(String name) {
        return name.indexOf('$') < 0
                ? name
                : name.replaceAll("(?<=[$/])(Proxy|0x)?\\p{XDigit}*\\d\\p{XDigit}*\\b|proxy\\d+", "");
    }

    /** Keeps the plain words. Quoted text and any word with a digit, a slash or an at sign is likely to be data. */
    private static String wording(String message) {
        StringBuilder kept = new StringBuilder();
        int wordStart = 0;
        boolean data = false;
        char quote = 0;
        for (int i = 0; i < message.length() && i < 20 * MESSAGE_CHARS && wordStart < MESSAGE_CHARS; i++) {
            char c = message.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || (c == '\'' && (i == 0 || !Character.isLetter(message.charAt(i - 1))))) {
                quote = c;
            } else if (Character.isWhitespace(c)) {
                kept.setLength(data ? wordStart : kept.length());
                wordStart = kept.length();
                data = false;
            } else {
                data |= Character.isDigit(c) || c == '@' || c == '/';
                kept.append(c);
            }
        }
        return kept.substring(0, data ? wordStart : kept.length());
    }

    private static String hash(String identity) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(identity.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
