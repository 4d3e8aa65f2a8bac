package io.tracekit.instrument.method;

import io.tracekit.Traced;
import java.lang.annotation.Annotation;
import java.lang.annotation.Inherited;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ReflectionUtils;

/** Why a proxy would break a class. A proxy is a subclass with empty fields that forwards what it can override. */
final class ProxyHazards {

    /** These act on the bean itself or not at all. Any other may make a framework call the method on the proxy. */
    private static final Set<String> SAFE_ON_PRIVATE_METHODS = Set.of(
            "PostConstruct",
            "PreDestroy",
            "Autowired",
            "Inject",
            "Resource",
            "Value",
            "Nullable",
            "NonNull",
            "Nonnull",
            "Deprecated",
            "SafeVarargs",
            "Transactional",
            "Traced",
            "WithSpan");

    /** The readers of these annotations look behind a proxy. */
    private static final List<String> PROXY_AWARE = List.of(
            "org.springframework.",
            "jakarta.",
            "javax.",
            "java.",
            "kotlin.",
            "io.micrometer.",
            "io.opentelemetry.",
            Traced.class.getName());

    private ProxyHazards() {}

    /** Returns the reason as a clause, or null for a class that is safe to proxy. */
    static @Nullable String of(TracedType traced) {
        Class<?> type = traced.type();
        if (type.isRecord() || type.isSealed() || Modifier.isFinal(type.getModifiers())) {
            return "it is " + (type.isRecord() ? "a record" : type.isSealed() ? "sealed" : "final");
        }
        if (Arrays.stream(type.getDeclaredConstructors()).allMatch(each -> Modifier.isPrivate(each.getModifiers()))) {
            return "its constructors are private";
        }
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            String hazard = ofMembers(level, type, traced.isExplicit());
            if (hazard != null) {
                return hazard;
            }
        }
        return traced.isExplicit() ? null : ofAnnotations(type);
    }

    private static @Nullable String ofMembers(Class<?> level, Class<?> type, boolean explicit) {
        for (Field field : level.getDeclaredFields()) {
            if (!field.isSynthetic() && (field.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0) {
                return "its field " + field.getName() + " is not private";
            }
        }
        boolean samePackage =
                level.getPackageName().equals(type.getPackageName()) && level.getClassLoader() == type.getClassLoader();
        for (Method method : ReflectionUtils.getDeclaredMethods(level)) {
            if (method.isSynthetic() || Modifier.isStatic(method.getModifiers())) {
                continue;
            }
            String hazard = ofMethod(method, samePackage);
            if (hazard != null) {
                return "its method " + method.getName() + " " + hazard;
            }
            String hidden = explicit || Modifier.isPrivate(method.getModifiers()) ? null : ofAnnotations(method);
            if (hidden != null) {
                return hidden;
            }
        }
        return null;
    }

    private static @Nullable String ofMethod(Method method, boolean samePackage) {
        int modifiers = method.getModifiers();
        if (Modifier.isPrivate(modifiers)) {
            return Arrays.stream(method.getAnnotations())
                    .map(annotation -> annotation.annotationType().getSimpleName())
                    .filter(name -> !SAFE_ON_PRIVATE_METHODS.contains(name))
                    .map(name -> "is private and has @" + name)
                    .findFirst()
                    .orElse(null);
        }
        if (Modifier.isFinal(modifiers)) {
            return "is final";
        }
        if (KotlinDetector.isSuspendingFunction(method)) {
            return "suspends";
        }
        boolean inherited = samePackage || Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
        return inherited ? null : "is package-private in another package";
    }

    /** Applications often look for their own annotations on {@code bean.getClass()}, where a proxy has none. */
    private static @Nullable String ofAnnotations(AnnotatedElement element) {
        for (Annotation annotation : element.getAnnotations()) {
            Class<?> kind = annotation.annotationType();
            boolean staysVisible = element instanceof Class && kind.isAnnotationPresent(Inherited.class);
            if (!staysVisible && PROXY_AWARE.stream().noneMatch(kind.getName()::startsWith)) {
                return "a proxy would hide its @" + kind.getSimpleName();
            }
        }
        return null;
    }
}
