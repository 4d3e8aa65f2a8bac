package io.tracekit.errors;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;

/** Requests that leave the container's thread, all in flight at once and then again on the same threads. */
class AsyncBreadcrumbsTest {

    private static final int CONCURRENT = 4;

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Routes.class)
            .with("spring.task.execution.pool.core-size=" + CONCURRENT, "tracekit.errors.max-per-minute=100");

    @ParameterizedTest
    @ValueSource(strings = {"callable", "deferred"})
    void eachErrorHasTheBreadcrumbsOfItsOwnRequest(String style) {
        ExecutorService clients = Executors.newFixedThreadPool(CONCURRENT);
        try {
            for (int round = 0; round < 2; round++) {
                List<String> paths = IntStream.range(round * CONCURRENT, (round + 1) * CONCURRENT)
                        .mapToObj(id -> "/" + style + "/" + id)
                        .toList();
                paths.forEach(path -> clients.execute(() -> app.get(path)));

                assertThat(app.takeSpans(CONCURRENT))
                        .allSatisfy(AsyncBreadcrumbsTest::hasOnlyItsOwnSteps)
                        .map(span -> span.attributes().get("url.path"))
                        .containsExactlyInAnyOrderElementsOf(paths);
            }
        } finally {
            clients.shutdown();
        }
    }

    private static void hasOnlyItsOwnSteps(ReceivedSpan span) {
        String path = (String) span.attributes().get("url.path");
        String id = path.substring(path.lastIndexOf('/') + 1);
        assertThat(span.exceptions())
                .map(error -> error.get("exception.message"))
                .containsExactly("failed " + id);
        assertThat(span.events("breadcrumb"))
                .filteredOn(step -> step.get("breadcrumb.category").equals("step"))
                .map(step -> step.get("breadcrumb.message"))
                .containsExactly("accepted " + id, "working " + id);
    }

    @RestController
    static class Routes {

        private final CyclicBarrier together = new CyclicBarrier(CONCURRENT);
        private final TracekitSdk tracekit;
        private final AsyncTaskExecutor executor;

        Routes(TracekitSdk tracekit, AsyncTaskExecutor executor) {
            this.tracekit = tracekit;
            this.executor = executor;
        }

        @GetMapping("/callable/{id}")
        Callable<String> callable(@PathVariable String id) {
            tracekit.addBreadcrumb("step", "accepted " + id);
            return () -> {
                throw work(id);
            };
        }

        @GetMapping("/deferred/{id}")
        DeferredResult<String> deferred(@PathVariable String id) {
            tracekit.addBreadcrumb("step", "accepted " + id);
            DeferredResult<String> result = new DeferredResult<>();
            executor.submit(() -> result.setErrorResult(work(id)));
            return result;
        }

        private Exception work(String id) throws Exception {
            together.await(30, TimeUnit.SECONDS);
            tracekit.addBreadcrumb("step", "working " + id);
            together.await(30, TimeUnit.SECONDS);
            return new IllegalStateException("failed " + id);
        }
    }
}
