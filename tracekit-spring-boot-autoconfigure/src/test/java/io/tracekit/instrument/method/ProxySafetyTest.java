package io.tracekit.instrument.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import io.tracekit.trace.Tracing;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ProxySafetyTest {

    @RegisterExtension
    static final TracedApplication app = fragile();

    private static TracedApplication fragile() {
        return new TracedApplication(FragileBeans.class, EarlySingletons.class)
                .withoutWebServer()
                .with("spring.main.allow-circular-references=true");
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                FragileBeans.FinalClass.class,
                FragileBeans.FinalMethod.class,
                FragileBeans.VisibleField.class,
                FragileBeans.ARecord.class,
                FragileBeans.Sealed.class,
                FragileBeans.PrivateConstructor.class,
                FragileBeans.PrivateSchedule.class,
                FragileBeans.PrivateListener.class,
                FragileBeans.OwnAnnotation.class,
                FragileBeans.InSession.class,
                FragileBeans.Circular.class,
                FragileBeans.Mocked.class
            })
    void aFragileBeanIsLeftAlone(Class<? extends Supplier<String>> type) {
        Supplier<String> bean = app.bean(type);

        assertThat(bean).isExactlyInstanceOf(type);
        assertThat(bean.get()).isEqualTo("works");
    }

    @Test
    void aBeanWithAnInterfaceIsTracedAndKeepsItsConcreteType() {
        assertThat(app.sdk().trace("request", app.bean(FragileBeans.ByConcreteType.class)))
                .isEqualTo("works");

        assertThat(app.takeSpans(2).get(0).name()).isEqualTo("ByConcreteType.get");
    }

    @Test
    void aCircularBeanThatHasAProxyIsTraced() {
        assertThat(app.bean(FragileBeans.CircularAndCached.class).cached()).isEqualTo("works");

        assertThat(app.takeSpans(2))
                .extracting(ReceivedSpan::name)
                .containsExactly("CircularAndCached.get", "CircularAndCached.cached");
    }

    @Test
    void onlyAnAnnotationThatCannotBeHonouredIsWarnedOfAndOnlyOnce(CapturedOutput output) {
        app.bean(FragileBeans.AnnotatedButFinal.class);
        app.bean(FragileBeans.AnnotatedButFinal.class);

        assertThat(output.getAll().lines().filter(line -> line.contains("TraceKit does not trace")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("WARN", "[hidden] of", "PartlyPrivate", "private"),
                        line -> assertThat(line)
                                .contains("WARN", "AnnotatedButFinal: it is final", "TracekitSdk.trace"));
    }

    @Test
    void noBeanIsCreatedEarly(CapturedOutput output) {
        assertThat(output.getAll()).contains("Started ").doesNotContain("not eligible for getting processed");
        assertThat(app.bean(EarlySingletons.class).found)
                .hasAtLeastOneElementOfType(MethodTracingPostProcessor.class)
                .doesNotHaveAnyElementsOfTypes(Tracing.class, MeterRegistry.class, ObservationRegistry.class)
                .noneMatch(bean -> bean.getClass().getName().startsWith(FragileBeans.class.getName()));
    }

    @Test
    void switchingServicesOffKeepsAnnotations() {
        try (TracedApplication off = fragile()
                .with("tracekit.instrument.services=false", "logging.level.io.tracekit.instrument.method=error")
                .start()) {
            off.bean(FragileBeans.PartlyPrivate.class).visible();

            assertThat(off.takeSpan().name()).isEqualTo("visible");
            assertThat(off.bean(FragileBeans.ByConcreteType.class))
                    .isExactlyInstanceOf(FragileBeans.ByConcreteType.class);
        } finally {
            app.bean(LoggingSystem.class).setLogLevel("io.tracekit.instrument.method", null);
        }
    }
}
