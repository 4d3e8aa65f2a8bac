package io.tracekit.instrument.database.mongo;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Writes a command with its filter's field names and operators, and {@code "?"} for every value. */
final class CommandShape {

    static final Set<String> WRITES = Set.of("insert", "update", "delete");

    private static final int MAX_CHARS = 2048;
    private static final int MAX_DEPTH = 16;

    /** The part of each command that selects documents. Reading no other spares decoding what is inserted. */
    private static final Map<String, String> FILTERS = Map.of(
            "find", "filter",
            "aggregate", "pipeline",
            "count", "query",
            "distinct", "query",
            "findAndModify", "query",
            "update", "updates",
            "delete", "deletes");

    /** Other commands may name a user or hold a script in the same place. */
    private static final Set<String> ON_COLLECTION =
            Set.of("insert", "create", "drop", "createIndexes", "dropIndexes", "listIndexes", "killCursors", "collMod");

    private final StringBuilder text = new StringBuilder();

    private CommandShape() {}

    static @Nullable String collection(String operation, BsonDocument command) {
        boolean named = FILTERS.containsKey(operation) || ON_COLLECTION.contains(operation);
        String field = named ? operation : operation.equals("getMore") ? "collection" : null;
        return field != null && command.get(field) instanceof BsonString name ? name.getValue() : null;
    }

    static String of(String operation, @Nullable String collection, BsonDocument command) {
        CommandShape shape = new CommandShape();
        shape.text.append('{');
        shape.quote(operation).append(": ");
        shape.quote(collection == null ? "?" : collection);
        String field = FILTERS.get(operation);
        BsonValue filter = field == null ? null : command.get(field);
        if (filter instanceof BsonArray writes && WRITES.contains(operation) && !writes.isEmpty()) {
            filter = writes.get(0) instanceof BsonDocument first ? first.get("q") : null;
            field = "q";
        }
        if (field != null && filter != null) {
            shape.text.append(", ");
            shape.quote(field).append(": ");
            shape.value(filter, 0);
        }
        shape.text.append('}');
        return shape.text.length() > MAX_CHARS ? shape.text.substring(0, MAX_CHARS) + "…" : shape.text.toString();
    }

    private void value(BsonValue value, int depth) {
        if (depth < MAX_DEPTH && value instanceof BsonDocument document) {
            document(document, depth);
        } else if (depth < MAX_DEPTH && value instanceof BsonArray array) {
            array(array, depth);
        } else {
            quote("?");
        }
    }

    private void document(BsonDocument document, int depth) {
        text.append('{');
        String separator = "";
        for (Map.Entry<String, BsonValue> field : document.entrySet()) {
            if (text.length() > MAX_CHARS) {
                break;
            }
            text.append(separator);
            quote(field.getKey()).append(": ");
            value(field.getValue(), depth + 1);
            separator = ", ";
        }
        text.append('}');
    }

    /** A list of plain values has one shape whatever its length. */
    private void array(List<BsonValue> items, int depth) {
        text.append('[');
        int count = items.isEmpty() || items.get(0).isDocument() ? items.size() : 1;
        for (int i = 0; i < count && text.length() <= MAX_CHARS; i++) {
            text.append(i == 0 ? "" : ", ");
            value(items.get(i), depth + 1);
        }
        text.append(']');
    }

    private StringBuilder quote(String name) {
        return text.append('"')
                .append(name.replace("\\", "\\\\").replace("\"", "\\\""))
                .append('"');
    }
}
