package io.tracekit.console.store;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One message of a decoded OTLP request. An absent field reads as its default, and long text is cut. */
public record Node(Map<?, ?> members) {

    private static final int MAX_NAME_LENGTH = 512;
    private static final int MAX_TEXT_LENGTH = 65_536;
    private static final long LARGEST_EXACT_IN_JAVASCRIPT = (1L << 53) - 1;

    public boolean has(String field) {
        return members.containsKey(field);
    }

    public Node child(String field) {
        return new Node(members.get(field) instanceof Map<?, ?> child ? child : Map.of());
    }

    public List<Node> children(String field) {
        return list(field).stream().map(child -> new Node((Map<?, ?>) child)).toList();
    }

    public List<?> list(String field) {
        return members.get(field) instanceof List<?> items ? items : List.of();
    }

    public long integer(String field) {
        return members.get(field) instanceof Long number ? number : 0;
    }

    public String name(String field) {
        return members.get(field) instanceof String text ? asName(text) : "";
    }

    public String text(String field) {
        return members.get(field) instanceof String text ? cut(text, MAX_TEXT_LENGTH) : "";
    }

    /** The attributes as plain values. */
    public Map<String, Object> attributes() {
        return pairs("attributes");
    }

    public static String asName(String text) {
        return cut(text, MAX_NAME_LENGTH);
    }

    private Map<String, Object> pairs(String field) {
        Map<String, Object> pairs = new LinkedHashMap<>(4);
        for (Node pair : children(field)) {
            pairs.put(pair.name("key"), pair.child("value").plain());
        }
        return pairs.isEmpty() ? Map.of() : Collections.unmodifiableMap(pairs);
    }

    private Object plain() {
        if (has("arrayValue")) {
            return child("arrayValue").children("values").stream()
                    .map(Node::plain)
                    .toList();
        }
        if (has("kvlistValue")) {
            return child("kvlistValue").pairs("values");
        }
        Object value = members.isEmpty() ? "" : members.values().iterator().next();
        if (value instanceof Long number
                && (number > LARGEST_EXACT_IN_JAVASCRIPT || number < -LARGEST_EXACT_IN_JAVASCRIPT)) {
            return number.toString();
        }
        return value instanceof String text ? cut(text, MAX_TEXT_LENGTH) : value;
    }

    private static String cut(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "…";
    }
}
