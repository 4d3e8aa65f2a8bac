package io.tracekit.instrument.logging;

import ch.qos.logback.classic.util.LogbackMDCAdapter;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.spi.MDCAdapter;

/** The MDC as Logback's events see it: the application's entries, and the ids of the current span. */
final class LogbackMdc implements MDCAdapter {
    private final MDCAdapter entries;

    LogbackMdc(MDCAdapter entries) {
        this.entries = entries;
    }

    /** An event keeps this map and never changes it, so Logback's own immutable snapshot will do. */
    @Override
    public @Nullable Map<String, String> getCopyOfContextMap() {
        Map<String, String> own =
                entries instanceof LogbackMDCAdapter logback ? logback.getPropertyMap() : entries.getCopyOfContextMap();
        Map<String, String> ids = Correlation.currentIds();
        if (ids.isEmpty() || (own != null && own.containsKey(Correlation.TRACE_ID))) {
            return own;
        }
        // Not the immutable map itself, which throws when a layout asks it for a null key.
        Map<String, String> all = new HashMap<>(ids);
        if (own != null) {
            all.putAll(own);
        }
        return all;
    }

    @Override
    public void put(String key, @Nullable String value) {
        entries.put(key, value);
    }

    @Override
    public @Nullable String get(String key) {
        return entries.get(key);
    }

    @Override
    public void remove(String key) {
        entries.remove(key);
    }

    @Override
    public void clear() {
        entries.clear();
    }

    @Override
    public void setContextMap(Map<String, String> map) {
        entries.setContextMap(map);
    }

    @Override
    public void pushByKey(String key, String value) {
        entries.pushByKey(key, value);
    }

    @Override
    public @Nullable String popByKey(String key) {
        return entries.popByKey(key);
    }

    @Override
    public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
        return entries.getCopyOfDequeByKey(key);
    }

    @Override
    public void clearDequeByKey(String key) {
        entries.clearDequeByKey(key);
    }
}
