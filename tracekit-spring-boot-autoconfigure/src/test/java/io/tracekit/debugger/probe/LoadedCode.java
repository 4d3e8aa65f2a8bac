package io.tracekit.debugger.probe;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.concurrent.atomic.AtomicReference;

/** Shows a class as the JVM's transformers make it now. */
public final class LoadedCode {

    private LoadedCode() {}

    public static boolean hasProbes(Class<?> type) {
        AtomicReference<byte[]> seen = new AtomicReference<>();
        ClassFileTransformer spy = new ClassFileTransformer() {
            @Override
            public byte[] transform(
                    ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
                if (redefined == type) {
                    seen.set(bytes);
                }
                return null;
            }
        };
        Instrumentation jvm = Agent.obtain();
        jvm.addTransformer(spy, true);
        try {
            jvm.retransformClasses(type);
        } catch (UnmodifiableClassException e) {
            throw new AssertionError(e);
        } finally {
            jvm.removeTransformer(spy);
        }
        // The constant pool keeps old entries, so the instructions decide.
        return ClassOutline.read(seen.get()).methods().values().stream()
                .flatMap(method -> method.code().stream())
                .anyMatch(instruction -> instruction.member().matches("reached|passed"));
    }
}
