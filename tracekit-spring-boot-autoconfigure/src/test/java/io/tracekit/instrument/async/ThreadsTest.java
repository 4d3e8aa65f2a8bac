package io.tracekit.instrument.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.tracekit.instrument.async.Background.Counting;
import io.tracekit.instrument.async.Background.Ledger;
import io.tracekit.instrument.async.Background.Mailer;
import io.tracekit.instrument.async.Background.Sweeper;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class ThreadsTest {

    @RegisterExtension
    static final TracedApplication app =
            new TracedApplication(Background.class, Later.class).with("spring.task.execution.pool.core-size=2");

    @Test
    void anAsyncStepIsAChildSpanAndSharesTheScope() {
        int decorated = app.bean(Counting.class).runs.get();

        String seen = inRequest(() -> app.bean(Mailer.class).send().join());

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(named(spans, "Mailer.send").spanId()).isEqualTo(seen);
        assertThat(named(spans, "Mailer.send").parentId())
                .isEqualTo(named(spans, "request").spanId());
        assertThat(named(spans, "request").attributes()).containsEntry("mailed", "yes");
        assertThat(app.bean(Counting.class).runs)
                .as("the application's decorator")
                .hasValue(decorated + 1);
    }

    @Test
    void voidStepsThatOutliveTheirRequestFailOnceEachWithTheirOwnBreadcrumbs() {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        app.sdk().trace("request", () -> {
            app.sdk().setUser("u-1");
            app.sdk().addBreadcrumb("cart", "paid");
            app.bean(Mailer.class).failAfter(gate, "one");
            app.bean(Mailer.class).failAfter(gate, "two");
        });
        // A step that starts late would inherit the line in which Spring logs the other's failure.
        await().until(() -> gate.getNumberOfDependents() == 2);
        gate.complete(null);
        awaitIdlePool();

        List<ReceivedSpan> spans = app.takeSpans(5);
        assertThat(errors(spans))
                .hasSize(2)
                .allSatisfy(error -> assertThat(error)
                        .containsEntry("tracekit.error.mechanism", "task")
                        .containsEntry("user.id", "u-1"));
        assertThat(spans.stream().filter(span -> span.name().equals("Mailer.failAfter")))
                .map(ThreadsTest::breadcrumbs)
                .containsExactlyInAnyOrder(List.of("paid", "one"), List.of("paid", "two"));
        assertThat(named(spans, "request").failed()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFailedFutureIsOneErrorAlsoWhenTheCallerRethrowsIt(boolean byThrowing) {
        assertThatThrownBy(() ->
                        inRequest(() -> app.bean(Mailer.class).fail(byThrowing).join()))
                .hasRootCauseMessage("mailbox full");

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(named(spans, "Mailer.fail").failed()).isTrue();
        assertThat(errors(spans))
                .map(error -> error.get("tracekit.error.mechanism"))
                .containsExactly("task");
    }

    @Test
    void aTracedAsyncMethodHasOneSpanAndOneError() {
        app.sdk().trace("request", () -> app.bean(Ledger.class).audit());
        app.bean(Ledger.class).audit();
        awaitIdlePool();

        List<ReceivedSpan> spans = app.takeSpans(3);
        assertThat(spans).map(ReceivedSpan::name).containsExactlyInAnyOrder("request", "audit", "audit");
        assertThat(errors(spans))
                .map(error -> error.get("tracekit.error.mechanism"))
                .containsExactly("task", "task");
    }

    @Test
    void contextFollowsAnAsyncExecutorThatIsNoBean() {
        try (TracedApplication other = new TracedApplication(Background.class, HiddenExecutor.class)
                .withoutWebServer()
                .start()) {
            other.sdk().trace("request", () -> other.bean(Mailer.class).send().join());

            List<ReceivedSpan> spans = other.takeSpans(2);
            assertThat(named(spans, "Mailer.send").parentId())
                    .isEqualTo(named(spans, "request").spanId());
        }
    }

    @Test
    void aControllersCallableSeesItsRequestOnAnExecutorThatIsNoBean() {
        assertThat(app.get("/later").body()).isEqualTo(app.takeSpan().spanId());
    }

    @Test
    @SuppressWarnings("MustBeClosedChecker")
    void aPooledThreadInheritsNothingEvenFromATaskThatLeakedItsScope() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.initialize();
        Executor executor = app.sdk().instrument(pool);

        Scope leaked = inRequest(() ->
                on(executor, () -> Context.current().with(Span.getInvalid()).makeCurrent()));

        assertThat(leaked).isNotEqualTo(Scope.noop());
        assertThat(on(executor, Context::current)).isSameAs(Context.root());
        app.takeSpan();
        pool.shutdown();
    }

    @Test
    void bootsExecutorAndWrappedOnesCarryTheContext() {
        ExecutorService pool = app.sdk().instrument(Executors.newSingleThreadExecutor());
        Executor plain = app.sdk().instrument((Executor) task -> new Thread(task).start());

        for (Executor executor : List.of(app.bean(ThreadPoolTaskExecutor.class), pool, plain)) {
            assertThat(inRequest(() -> on(executor, ThreadsTest::spanId)))
                    .isEqualTo(app.takeSpan().spanId());
            assertThat(on(executor, Context::current)).isSameAs(Context.root());
        }
        pool.shutdown();
    }

    @Test
    void repeatingAndScheduledTasksDoNotJoinTheRequestThatSetThemUp() {
        ScheduledExecutorService timer = app.sdk().instrument(Executors.newSingleThreadScheduledExecutor());
        CompletableFuture<Context> repeating = new CompletableFuture<>();
        CompletableFuture<Context> springs = new CompletableFuture<>();

        inRequest(() -> List.of(
                timer.scheduleAtFixedRate(() -> repeating.complete(Context.current()), 0, 1, TimeUnit.HOURS),
                app.bean(TaskScheduler.class).schedule(() -> springs.complete(Context.current()), Instant.EPOCH)));

        assertThat(List.of(repeating.join(), springs.join())).containsOnly(Context.root());
        app.takeSpan();
        timer.shutdownNow();
    }

    @Test
    void eachScheduledRunIsANewTraceAlsoWhenARequestCreatedTheBean() {
        inRequest(() -> {
            app.sdk().setTag("tenant", "acme");
            return app.context().getBeanFactory().initializeBean(new Sweeper(app.sdk()), "sweeper");
        });

        List<ReceivedSpan> spans = app.takeSpans(3);
        assertThat(spans).map(ReceivedSpan::traceId).doesNotHaveDuplicates();
        ReceivedSpan failed =
                spans.stream().filter(ReceivedSpan::failed).findFirst().orElseThrow();
        assertThat(failed.name()).isEqualTo("scheduled Sweeper.sweep");
        assertThat(failed.attributes()).doesNotContainKeys("tenant", "user.id");
        assertThat(breadcrumbs(failed)).containsExactly("run 2");
        assertThat(errors(spans))
                .map(error -> error.get("tracekit.error.mechanism"))
                .containsExactly("task");
        // The scheduler has one thread, so after this it has logged the failure too.
        on(app.context().getBean("taskScheduler", Executor.class), Context::current);
    }

    @Test
    void anExecutorWithAPriorityQueueGetsItsTasksUnwrapped() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor() {
            @Override
            protected BlockingQueue<Runnable> createQueue(int capacity) {
                return new PriorityBlockingQueue<>();
            }
        };
        app.context().getBeanFactory().initializeBean(pool, "byPriority");
        pool.getThreadPoolExecutor().prestartCoreThread();
        Urgent task = new Urgent(new CompletableFuture<>());

        pool.execute(task);

        assertThat(task.done().join()).isTrue();
        pool.shutdown();
    }

    private static <T> T inRequest(Supplier<T> work) {
        return app.sdk().trace("request", work);
    }

    private static <T> T on(Executor executor, Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, executor).join();
    }

    private static void awaitIdlePool() {
        var pool = app.bean(ThreadPoolTaskExecutor.class).getThreadPoolExecutor();
        await().during(Duration.ofMillis(100)).until(() -> pool.getCompletedTaskCount() == pool.getTaskCount());
    }

    private static String spanId() {
        return Span.current().getSpanContext().getSpanId();
    }

    private static ReceivedSpan named(List<ReceivedSpan> spans, String name) {
        return spans.stream()
                .filter(span -> span.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<Map<String, Object>> errors(List<ReceivedSpan> spans) {
        return spans.stream().flatMap(span -> span.exceptions().stream()).toList();
    }

    private static List<Object> breadcrumbs(ReceivedSpan span) {
        return span.events("breadcrumb").stream()
                .map(event -> event.get("breadcrumb.message"))
                .toList();
    }

    record Urgent(CompletableFuture<Boolean> done) implements Runnable, Comparable<Urgent> {

        @Override
        public void run() {
            done.complete(true);
        }

        @Override
        public int compareTo(Urgent other) {
            return 0;
        }
    }

    static class HiddenExecutor implements AsyncConfigurer {

        @Override
        public Executor getAsyncExecutor() {
            return task -> new Thread(task).start();
        }
    }

    @RestController
    static class Later implements WebMvcConfigurer {

        @Override
        public void configureAsyncSupport(AsyncSupportConfigurer configurer) {
            configurer.setTaskExecutor(new SimpleAsyncTaskExecutor());
        }

        @GetMapping("/later")
        Callable<String> later() {
            return ThreadsTest::spanId;
        }
    }
}
