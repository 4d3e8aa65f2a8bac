package io.tracekit.instrument.method;

import io.opentelemetry.api.trace.SpanKind;
import io.tracekit.Traced;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/** Reads {@link Traced} and OpenTelemetry's annotations, the latter by name because the application may lack them. */
final class SpanAnnotations {

    private static final String WITH_SPAN = "io.opentelemetry.instrumentation.annotations.WithSpan";
    private static final String SPAN_ATTRIBUTE = "io.opentelemetry.instrumentation.annotations.SpanAttribute";

    private final MergedAnnotation<?> annotation;

    private SpanAnnotations(MergedAnnotation<?> annotation) {
        this.annotation = annotation;
    }

    static SpanAnnotations on(AnnotatedElement element) {
        MergedAnnotations all = MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY);
        MergedAnnotation<Annotation> withSpan = all.get(WITH_SPAN);
        return new SpanAnnotations(withSpan.isPresent() ? withSpan : all.get(Traced.class));
    }

    boolean isPresent() {
        return annotation.isPresent();
    }

    String nameOr(String fallback) {
        return annotation
                .getValue("value", String.class)
                .filter(name -> !name.isBlank())
                .orElse(fallback);
    }

    SpanKind kind() {
        return annotation.getValue("kind", SpanKind.class).orElse(SpanKind.INTERNAL);
    }

    boolean isCritical() {
        return annotation.getValue("critical", Boolean.class).orElse(false);
    }

    boolean inheritsContext() {
        return annotation.getValue("inheritContext", Boolean.class).orElse(true);
    }

    /** The parameters' annotations are those of the declaration that asks for the span, which may be an interface's. */
    List<ArgumentAttribute> attributes(Method implementation) {
        List<ArgumentAttribute> attributes = parameterAttributes(implementation);
        return attributes.isEmpty() && annotation.getSource() instanceof Method declaration
                ? parameterAttributes(declaration)
                : attributes;
    }

    private static List<ArgumentAttribute> parameterAttributes(Method method) {
        List<ArgumentAttribute> attributes = new ArrayList<>();
        Parameter[] parameters = method.getParameters();
        for (int i = 0; i < parameters.length; i++) {
            MergedAnnotation<?> found = MergedAnnotations.from(parameters[i]).get(SPAN_ATTRIBUTE);
            if (found.isPresent()) {
                String name = found.getString("value");
                attributes.add(new ArgumentAttribute(i, name.isEmpty() ? parameters[i].getName() : name));
            }
        }
        return List.copyOf(attributes);
    }
}
