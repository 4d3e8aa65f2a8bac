package io.tracekit.debugger.capture;

import io.tracekit.redaction.Finding;
import io.tracekit.redaction.Redactor;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Redacts the copies of one capture, cuts their texts, and keeps a security flag for each thing that it hid. */
public final class ValueRedactor {

    private static final int MAX_FLAGS = 1000;
    private static final double SMALLEST_CARD_NUMBER = 1e12;

    private final Redactor redactor;
    private final int textLength;
    private final List<Map<String, String>> flags = new ArrayList<>();

    public ValueRedactor(Redactor redactor, int textLength) {
        this.redactor = redactor;
        this.textLength = textLength;
    }

    /** Flags name their variable by its path, which starts with the prefix. */
    public Map<String, @Nullable Object> members(Map<?, ?> copy, String prefix) {
        Map<String, @Nullable Object> safe = new LinkedHashMap<>();
        copy.forEach((key, value) -> {
            String name = String.valueOf(key);
            List<Finding> inName = new ArrayList<>();
            String safeName = redactor.text(name, textLength, inName::add);
            String path = prefix + safeName;
            inName.forEach(finding -> flag(finding, path));
            Markers.putDistinct(safe, safeName, redactor.isSensitiveName(name) ? hide(path) : value(value, path));
        });
        return safe;
    }

    public List<Map<String, String>> flags() {
        return flags;
    }

    private String hide(String path) {
        flag(Finding.SENSITIVE_NAME, path);
        return Redactor.SENSITIVE_NAME;
    }

    private @Nullable Object value(@Nullable Object copy, String path) {
        if (copy instanceof String text) {
            return redactor.text(text, textLength, finding -> flag(finding, path));
        }
        if (copy instanceof Map<?, ?> members) {
            return members(members, path + ".");
        }
        if (copy instanceof List<?> items) {
            List<@Nullable Object> safe = new ArrayList<>(items.size());
            items.forEach(item -> safe.add(value(item, path + "[" + safe.size() + "]")));
            return safe;
        }
        if ((copy instanceof Long || copy instanceof BigInteger) && isSecretNumber((Number) copy, redactor)) {
            return value(copy.toString(), path);
        }
        return copy;
    }

    /** Whether a whole number is hidden, as a card's is. */
    public static boolean isSecretNumber(Number whole, Redactor redactor) {
        if (Math.abs(whole.doubleValue()) < SMALLEST_CARD_NUMBER) {
            return false;
        }
        String digits = whole.toString();
        return !redactor.text(digits).equals(digits);
    }

    private void flag(Finding finding, String path) {
        if (flags.size() < MAX_FLAGS) {
            flags.add(Map.of("type", finding.type(), "severity", finding.severity(), "variable", path));
        }
    }
}
