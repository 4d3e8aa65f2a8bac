package io.tracekit.instrument.method;

import io.tracekit.Traced;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.function.Supplier;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.CustomScopeConfigurer;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.SimpleThreadScope;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Services that a careless proxy would break. */
@AutoConfigurationPackage
@EnableScheduling
@EnableCaching
@Import({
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
    FragileBeans.CircularAndCached.class,
    FragileBeans.AnnotatedButFinal.class,
    FragileBeans.PartlyPrivate.class,
    FragileBeans.ByConcreteType.class
})
class FragileBeans {

    @Bean
    static CustomScopeConfigurer scopes() {
        CustomScopeConfigurer scopes = new CustomScopeConfigurer();
        scopes.addScope("conversation", new SimpleThreadScope());
        return scopes;
    }

    @Bean
    Mocked mocked() {
        return Mockito.spy(new Mocked());
    }

    abstract static class Answer implements Supplier<String> {

        private String answer = "works";

        @Override
        public String get() {
            return answer;
        }
    }

    @Service
    static final class FinalClass extends Answer {}

    @Service
    static class FinalMethod extends Answer {
        @Override
        public final String get() {
            return super.get();
        }
    }

    @Service
    static class VisibleField extends Answer {
        String field = "set";
    }

    @Service
    record ARecord() implements Supplier<String> {
        @Override
        public String get() {
            return "works";
        }
    }

    @Service
    static sealed class Sealed extends Answer {
        static final class Only extends Sealed {}
    }

    @Service
    static class PrivateConstructor extends Answer {
        private PrivateConstructor() {}
    }

    @Service
    static class PrivateSchedule extends Answer {
        @Scheduled(cron = "0 0 0 1 1 *")
        private void yearly() {}
    }

    @Service
    static class PrivateListener extends Answer {
        @EventListener
        private void on(Mocked event) {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Handles {}

    @Service
    @Handles
    static class OwnAnnotation extends Answer {}

    @Service
    @Scope("conversation")
    @SuppressWarnings("serial")
    static class InSession extends Answer implements Serializable {}

    @Service
    static class Circular extends Answer {
        @Autowired
        private Circular self;
    }

    @Service
    static class CircularAndCached extends Answer {
        @Autowired
        private CircularAndCached self;

        @Traced
        @Cacheable("answers")
        public String cached() {
            return self.get();
        }
    }

    @Service
    static class Mocked extends Answer {}

    @Traced
    @Scope("prototype")
    static final class AnnotatedButFinal extends Answer {}

    static class PartlyPrivate {

        @Traced("visible")
        void visible() {
            hidden();
        }

        @Traced
        private void hidden() {}
    }

    @Service
    static class ByConcreteType extends Answer {}
}
