package io.tracekit.instrument.method.shop;

import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.instrumentation.annotations.SpanAttribute;
import io.opentelemetry.instrumentation.annotations.WithSpan;
import io.tracekit.Traced;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An application with one bean for each way of being traced. */
@AutoConfigurationPackage
@EnableAsync
@EnableCaching
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({Shop.Prices.class, Shop.Orders.class, Shop.Jobs.class, Shop.Till.class, Shop.Helper.class})
public class Shop {

    @Entity(name = "Item")
    public static class Item {
        @Id
        @GeneratedValue
        private Long id;
    }

    public interface Items extends JpaRepository<Item, Long> {}

    @Service
    public static class Prices implements Supplier<Integer> {

        private final int price = Integer.parseInt("7");

        @Override
        public Integer get() {
            return price;
        }

        public Prices self() {
            return this;
        }

        public Mono<Integer> later() {
            return Mono.just(price);
        }

        @SuppressWarnings("unchecked")
        public <T extends Throwable> void fail(Throwable failure) throws T {
            throw (T) failure;
        }

        @Override
        public String toString() {
            return "prices";
        }
    }

    @Service
    public static class Orders {

        private final Items items;
        private int quotes;

        Orders(Items items) {
            this.items = items;
        }

        @Transactional
        public void placeAndFail(RuntimeException failure) {
            items.save(new Item());
            throw failure;
        }

        @Cacheable("quotes")
        public int quote(String item) {
            return ++quotes;
        }
    }

    public interface Publishing {

        @WithSpan(value = "publish", kind = SpanKind.PRODUCER)
        void publish(
                @SpanAttribute("order.id") int id,
                @SpanAttribute("lines") List<String> lines,
                @SpanAttribute("note") Object note);
    }

    @Component
    public static class Jobs implements Publishing {

        @Override
        public void publish(int id, List<String> lines, Object note) {}

        @WithSpan(inheritContext = false)
        public void detached() {}

        @Traced("nightly")
        void nightly() {}

        @Traced
        @Async
        public CompletableFuture<Thread> elsewhere() {
            return CompletableFuture.completedFuture(Thread.currentThread());
        }

        @Traced
        public CompletableFuture<String> future(CompletableFuture<String> result) {
            return result;
        }

        @Traced
        public <T> Mono<T> mono(Supplier<Mono<T>> result) {
            return result.get();
        }

        @Traced
        public <T> Flux<T> flux(Flux<T> result) {
            return result;
        }

        public void plain() {}
    }

    @Traced("till")
    public static class Till {
        public void open() {}
    }

    @Component
    public static class Helper {
        public void help() {}
    }
}
