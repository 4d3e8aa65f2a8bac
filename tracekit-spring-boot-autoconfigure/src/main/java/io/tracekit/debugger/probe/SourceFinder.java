package io.tracekit.debugger.probe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the classes that were compiled from a file. It remembers what it reads, so it serves one round of look-ups. */
final class SourceFinder {

    private final ApplicationClasses classes;
    private final Map<String, String> sourcePaths = new HashMap<>();
    private @Nullable List<String> names;

    SourceFinder(ApplicationClasses classes) {
        this.classes = classes;
    }

    SourceFile find(String path) {
        try {
            Map<String, List<String>> bySource = candidates(path);
            String source = bySource.size() == 1
                    ? bySource.keySet().iterator().next()
                    : bySource.keySet().stream()
                            .filter(each -> endsWith(path, each))
                            .max(Comparator.comparingInt(String::length))
                            .orElse(null);
            if (source == null) {
                return SourceFile.refused(
                        bySource.isEmpty()
                                ? "no class in " + classes.packages() + " comes from this file: check the path, or"
                                        + " add its package to tracekit.code-monitoring.packages. The JDK's and"
                                        + " TraceKit's classes are never changed"
                                : "the path fits several files, so give more of it: "
                                        + bySource.keySet().stream().limit(5).toList());
            }
            List<ClassOutline> outlines = new ArrayList<>();
            for (String name : bySource.getOrDefault(source, List.of())) {
                byte[] bytes = classes.bytes(name);
                if (bytes != null) {
                    outlines.add(ClassOutline.read(bytes));
                }
            }
            return new SourceFile(outlines, null);
        } catch (IOException | RuntimeException e) {
            return SourceFile.refused("the class files could not be read: " + e);
        }
    }

    // A file may hold classes of any name, so each class of a fitting package is asked for its source.
    private Map<String, List<String>> candidates(String path) throws IOException {
        if (names == null) {
            names = classes.list();
        }
        String fileName = path.substring(path.lastIndexOf('/') + 1);
        Map<String, List<String>> bySource = new TreeMap<>();
        for (String name : names) {
            String source = name.substring(0, name.lastIndexOf('/') + 1) + fileName;
            if ((endsWith(path, source) || endsWith(source, path))
                    && sourcePaths.computeIfAbsent(name, this::sourcePath).equals(source)) {
                bySource.computeIfAbsent(source, none -> new ArrayList<>()).add(name);
            }
        }
        return bySource;
    }

    private String sourcePath(String className) {
        byte[] bytes = classes.bytes(className);
        return bytes == null ? "" : ClassOutline.sourcePathOf(bytes);
    }

    private static boolean endsWith(String path, String end) {
        return ("/" + path).endsWith("/" + end);
    }
}
