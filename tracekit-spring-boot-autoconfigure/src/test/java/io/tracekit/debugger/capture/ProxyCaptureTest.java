package io.tracekit.debugger.capture;

import static io.tracekit.debugger.capture.Captures.shown;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;

class ProxyCaptureTest {

    @Test
    void lazyAssociationsStayUnloadedAndLoadedOnesShow() {
        Configuration configuration = new Configuration()
                .addAnnotatedClass(Basket.class)
                .setProperty("hibernate.connection.url", "jdbc:h2:mem:capture")
                .setProperty("hibernate.hbm2ddl.auto", "create");
        try (SessionFactory database = configuration.buildSessionFactory()) {
            database.inTransaction(session -> {
                Basket first = new Basket(1, "first", null);
                session.persist(first);
                session.persist(new Basket(2, "second", first));
            });
            database.inTransaction(session -> {
                Basket basket = session.find(Basket.class, 2);

                assertThat(shown(List.of(basket, Collections.unmodifiableList(basket.items))))
                        .contains("Basket','_unloaded':true,'id':1}", "PersistentBag','_unloaded':true}")
                        .doesNotContain("first", "tea");
                assertThat(Hibernate.isInitialized(basket.items)).isFalse();
                assertThat(Hibernate.isInitialized(basket.previous)).isFalse();

                Hibernate.initialize(basket.items);
                Hibernate.initialize(basket.previous);
                assertThat(shown(basket)).contains("'items':['tea']", "'name':'first'");
            });
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSpringProxyShowsItsTargetWithoutRunningAdvice(boolean ofClass) {
        List<String> advised = new ArrayList<>();
        ProxyFactory factory = new ProxyFactory(new Stock());
        factory.setProxyTargetClass(ofClass);
        factory.addAdvice((MethodInterceptor) call -> {
            advised.add(call.getMethod().getName());
            return call.proceed();
        });

        assertThat(shown(factory.getProxy())).isEqualTo("{'count':7}");
        assertThat(advised).isEmpty();
    }

    static class Stock implements IntSupplier {
        int count = 7;

        @Override
        public int getAsInt() {
            return count;
        }
    }

    @Entity(name = "Basket")
    static class Basket {
        @Id
        int id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Basket previous;

        @ElementCollection
        List<String> items = new ArrayList<>(List.of("tea"));

        Basket() {}

        Basket(int id, String name, Basket previous) {
            this.id = id;
            this.name = name;
            this.previous = previous;
        }
    }
}
