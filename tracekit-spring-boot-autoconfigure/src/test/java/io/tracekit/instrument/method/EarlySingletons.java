package io.tracekit.instrument.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.context.support.AbstractApplicationContext;

/** Notes which singletons exist once the post-processors are registered. Those have missed some of them. */
class EarlySingletons implements BeanFactoryPostProcessor {

    final List<Object> found = new ArrayList<>();

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        beans.addBeanPostProcessor(new InstantiationAwareBeanPostProcessor() {
            @Override
            public Object postProcessBeforeInstantiation(Class<?> type, String name) {
                // The message source is the context's next step after the post-processors.
                if (found.isEmpty() && beans.containsSingleton(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME)) {
                    Arrays.stream(beans.getSingletonNames())
                            .map(beans::getSingleton)
                            .forEach(found::add);
                }
                return null;
            }
        });
    }
}
