package io.tracekit.errors;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes the values out of a database's error message. Servers do not escape what they quote, so the end of a value
 * cannot be trusted: the message is kept up to its first value, and of the rest only the key or column that it blames.
 */
final class QuotedValues {

    private static final int MAX_CHARS = 2048;

    private static final Pattern TOKEN = Pattern.compile(
            "(?<name>\\b(?:constraint|relation|column|table|for key|index|schema|database|sequence|object)"
                    + " (?<quote>['\"])[\\w.$]{1,200}\\k<quote>(?![\\w'\"]))"
                    + "|(?<prose>\\Bn't\\b|Detail: Key )"
                    + "|(?<sql>\\b(?:select|insert|update|delete|merge|call|create|alter|set|values?(?! is ))\\b)"
                    + "|(?<number>(?<![\\w$])(?<![a-z]-)\\d[\\w.]*+)"
                    + "|(?<lead>=(?=\\()|\\b(?:value is |Detail: |Where: |Hint: |identified by |dup key: ))"
                    + "|['\"]|\\$\\w{0,64}\\$|/\\*|--|\\{ ",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern BLAMED = Pattern.compile("' (for key '[\\w.$]{1,200}'|for column [\\w.$`]{1,200})");

    private QuotedValues() {}

    static String mask(String message) {
        String text = message.length() > MAX_CHARS ? message.substring(0, MAX_CHARS) : message;
        StringBuilder masked = new StringBuilder();
        boolean numbersAreValues = false;
        int copied = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (token.start("sql") >= 0) {
                numbersAreValues = true;
            } else if (token.start("number") >= 0) {
                if (numbersAreValues) {
                    masked.append(text, copied, token.start()).append('?');
                    copied = token.end();
                }
            } else if (token.start("name") < 0 && token.start("prose") < 0) {
                masked.append(text, copied, token.start("lead") >= 0 ? token.end() : token.start());
                Matcher blamed = BLAMED.matcher(text);
                return masked + (blamed.find(token.end()) ? "? " + blamed.group(1) : "?");
            }
        }
        return masked.append(text, copied, text.length()).toString();
    }
}
