package io.tracekit.debugger.probe;

import io.tracekit.debugger.probe.MethodOutline.Local;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;

/**
 * A class file, read with the ASM inside spring-core: that copy cannot clash with an application's own.
 *
 * @param name such as {@code com/acme/Cart$Line}
 * @param sourcePath such as {@code com/acme/Cart.java}
 * @param methods by name and descriptor
 */
record ClassOutline(String name, String sourcePath, int version, Map<String, MethodOutline> methods) {

    static ClassOutline read(byte[] bytes) {
        return read(bytes, ClassReader.EXPAND_FRAMES);
    }

    static String sourcePathOf(byte[] bytes) {
        return read(bytes, ClassReader.SKIP_CODE).sourcePath();
    }

    private static ClassOutline read(byte[] bytes, int options) {
        ClassReader file = new ClassReader(bytes);
        Reader reader = new Reader();
        file.accept(reader, options);
        String name = file.getClassName();
        int simpleName = name.lastIndexOf('/') + 1;
        String source = reader.source != null
                ? reader.source
                : name.substring(simpleName).split("\\$", 2)[0] + ".java";
        Map<String, MethodOutline> methods = new LinkedHashMap<>();
        reader.methods.forEach((key, method) -> methods.put(key, method.outline()));
        return new ClassOutline(name, name.substring(0, simpleName) + source, file.readUnsignedShort(6), methods);
    }

    boolean hasLine(int line) {
        return methods.values().stream().anyMatch(method -> method.lines().contains(line));
    }

    /** Why the class cannot take a probe, or null if it can. */
    @Nullable
    String refusal() {
        if (version < Opcodes.V1_7) {
            return "the class was compiled for Java 6 or older and has no stack map frames: compile it for a later Java";
        }
        boolean unnamed = methods.values().stream()
                        .allMatch(method -> method.locals().isEmpty())
                && methods.values().stream()
                        .anyMatch(method -> !method.code().isEmpty() && (method.access() & Opcodes.ACC_STATIC) == 0);
        return unnamed ? SourceFile.NO_DEBUG_INFORMATION : null;
    }

    private static final class Reader extends ClassVisitor {

        private static final String CAPTURED = "val$";

        private final Map<String, MethodReader> methods = new LinkedHashMap<>();
        private final List<Local> capturedFields = new ArrayList<>();
        private @Nullable String source;

        Reader() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitSource(@Nullable String file, @Nullable String debug) {
            source = file;
        }

        @Override
        public @Nullable FieldVisitor visitField(
                int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
            if (name.startsWith(CAPTURED) && (access & Opcodes.ACC_STATIC) == 0) {
                String variable = name.substring(CAPTURED.length());
                capturedFields.add(new Local(variable, Type.getType(descriptor), 0, 0, Integer.MAX_VALUE, name));
            }
            return null;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
            MethodReader method = new MethodReader(access, name, descriptor, capturedFields);
            methods.put(name + descriptor, method);
            return method;
        }
    }
}
