package io.tracekit.instrument.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracekit.instrument.method.shop.Shop;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.stereotype.Service;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class MethodTracingTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Shop.class, LibraryService.class)
            .withoutWebServer()
            .withDatabase();

    private final Shop.Prices prices = app.bean(Shop.Prices.class);
    private final Shop.Jobs jobs = app.bean(Shop.Jobs.class);
    private final IllegalStateException failure = new IllegalStateException("sold out");

    @Test
    void aServiceIsTracedOnlyInsideATrace() {
        Supplier<Integer> byInterface = prices;
        assertThat(prices.get()).isEqualTo(7);
        assertThat(prices.later().block()).isEqualTo(7);
        assertThat(app.takeSpans()).isEmpty();

        app.sdk().trace("request", byInterface);

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(spans.get(0).name()).isEqualTo("Prices.get");
        assertThat(spans.get(0).parentId()).isEqualTo(spans.get(1).spanId());
        assertThat(spans.get(0).attributes()).containsEntry("code.function.name", Shop.Prices.class.getName() + ".get");
    }

    @Test
    void nothingElseIsTracedUnasked() {
        Object bare = AopProxyUtils.getSingletonTarget(prices);

        app.sdk().trace("request", () -> {
            assertThat(prices).hasToString("prices").hasSameHashCodeAs(bare);
            assertThat(prices.equals(app.bean(Shop.Prices.class))).isTrue();
            assertThat(app.bean(Shop.Items.class).toString()).isNotEmpty();
            jobs.plain();
        });

        assertThat(app.takeSpan().name()).isEqualTo("request");
        assertThat(app.bean(Shop.Helper.class)).isExactlyInstanceOf(Shop.Helper.class);
        assertThat(app.bean(LibraryService.class)).isExactlyInstanceOf(LibraryService.class);
        assertThat(prices.self()).isSameAs(prices);
    }

    @Test
    void evenAnUndeclaredCheckedExceptionPassesThroughUnchanged() {
        IOException checked = new IOException("disk");

        assertThatThrownBy(() -> app.sdk().trace("request", () -> prices.fail(checked)))
                .isSameAs(checked);

        assertThat(app.takeSpans(2).get(0).attributes()).containsEntry("error.type", "java.io.IOException");
    }

    @Test
    void aTransactionRollsBackAndARepositoryIsNamedAfterItsInterface() {
        Shop.Orders orders = app.bean(Shop.Orders.class);

        assertThatThrownBy(() -> app.sdk().trace("request", () -> orders.placeAndFail(failure)))
                .isSameAs(failure);

        assertThat(app.takeSpans(4))
                .extracting(ReceivedSpan::name)
                .containsExactly("SELECT", "Items.save", "Orders.placeAndFail", "request");
        assertThat(app.bean(Shop.Items.class).count()).isZero();
        assertThat(AopUtils.isAopProxy(AopProxyUtils.getSingletonTarget(orders)))
                .isFalse();
    }

    @Test
    void cachingStillWorks() {
        Shop.Orders orders = app.bean(Shop.Orders.class);

        assertThat(app.sdk().trace("request", () -> List.of(orders.quote("tea"), orders.quote("tea"))))
                .containsExactly(1, 1);

        assertThat(app.takeSpans(3).get(1).name()).isEqualTo("Orders.quote");
    }

    @Test
    void anAsyncMethodStillRunsElsewhere() {
        assertThat(jobs.elsewhere().join()).isNotSameAs(Thread.currentThread());

        assertThat(app.takeSpan().name()).isEqualTo("Jobs.elsewhere");
    }

    @Test
    void anAnnotationOnAClassStartsATrace() {
        app.bean(Shop.Till.class).open();

        ReceivedSpan span = app.takeSpan();
        assertThat(span.name()).isEqualTo("till.open");
        assertThat(span.parentId()).isEmpty();
    }

    @Test
    void withSpanGivesNameKindAndAttributes() {
        jobs.publish(42, List.of("tea"), new Object() {
            @Override
            public String toString() {
                throw failure;
            }
        });

        ReceivedSpan span = app.takeSpan();
        assertThat(span.name()).isEqualTo("publish");
        assertThat(span.kind()).isEqualTo("PRODUCER");
        assertThat(span.attributes()).containsEntry("order.id", 42L).containsEntry("lines", List.of("tea"));
        assertThat((String) span.attributes().get("note")).startsWith("[unreadable");
    }

    @Test
    void withSpanCanLeaveTheTrace() {
        app.sdk().trace("request", jobs::detached);

        assertThat(app.takeSpans(2)).extracting(ReceivedSpan::traceId).doesNotHaveDuplicates();
    }

    @Test
    void aFutureComesBackItselfAndEndsTheSpan() {
        CompletableFuture<String> source = new CompletableFuture<>();
        CompletableFuture<String> derived = source.thenApply(String::strip);

        assertThat(jobs.future(derived)).isSameAs(derived);
        assertThat(app.takeSpans()).isEmpty();
        source.completeExceptionally(failure);
        assertThat(app.takeSpan().attributes()).containsEntry("error.type", "java.lang.IllegalStateException");

        jobs.future(new CompletableFuture<>()).cancel(true);
        assertThat(app.takeSpan().failed()).isFalse();
    }

    @Test
    void aPublisherHasASpanForEachSubscription() {
        Mono<String> mono = jobs.mono(() -> Mono.just("tea"));
        Flux<Integer> flux = jobs.flux(Flux.range(1, 3));
        assertThat(app.takeSpans()).isEmpty();

        assertThat(mono.repeat(1).collectList().block()).containsExactly("tea", "tea");
        assertThat(flux.collectList().block()).containsExactly(1, 2, 3);

        assertThat(app.takeSpans(3))
                .extracting(ReceivedSpan::name)
                .containsExactly("Jobs.mono", "Jobs.mono", "Jobs.flux");
    }

    @Test
    void aPublishersSpanEndsOnErrorAndOnCancel() {
        assertThatThrownBy(jobs.mono(() -> Mono.error(failure))::block).isSameAs(failure);
        assertThatThrownBy(jobs.flux(Flux.error(failure))::blockLast).isSameAs(failure);
        assertThatThrownBy(() -> jobs.mono(() -> {
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(app.takeSpans(3)).allMatch(ReceivedSpan::failed);

        List<Disposable> open = List.of(
                jobs.mono(Mono::never).subscribe(), jobs.flux(Flux.never()).subscribe());
        assertThat(app.takeSpans()).isEmpty();
        open.forEach(Disposable::dispose);
        assertThat(app.takeSpans(2)).noneMatch(ReceivedSpan::failed);
    }

    @Test
    void publishersNestAcrossThreads() {
        jobs.mono(() -> prices.later().subscribeOn(Schedulers.parallel())).block();

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(spans.get(0).name()).isEqualTo("Prices.later");
        assertThat(spans.get(0).parentId()).isEqualTo(spans.get(1).spanId());
    }

    @Service
    static class LibraryService {
        public void serve() {}
    }
}
