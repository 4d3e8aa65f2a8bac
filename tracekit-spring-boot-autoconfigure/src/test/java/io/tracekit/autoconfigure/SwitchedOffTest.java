package io.tracekit.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.api.trace.Span;
import io.tracekit.instrument.database.Traces;
import io.tracekit.testing.MongoWireServer;
import io.tracekit.testing.TracedApplication;
import java.io.IOException;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Work whose instrumentation is switched off still runs, and gets no span. */
class SwitchedOffTest {

    private static MongoWireServer mongo;
    private static TracedApplication app;

    @BeforeAll
    static void start() throws IOException {
        mongo = new MongoWireServer();
        app = new TracedApplication(Work.class, Routes.class)
                .with("spring.main.web-application-type=reactive", "spring.data.mongodb.uri=" + mongo.uri())
                .with("tracekit.instrument.webflux=false", "tracekit.instrument.mongodb=false")
                .with("tracekit.instrument.threads=false", "tracekit.instrument.scheduled=false")
                .start();
    }

    @AfterEach
    void leavesNothing() {
        app.afterEach(null);
    }

    @AfterAll
    static void stop() throws IOException {
        app.close();
        mongo.close();
    }

    @Test
    void webflux() {
        assertThat(app.get("/traced").body()).isEqualTo("false");

        assertThat(app.takeSpans()).isEmpty();
    }

    @Test
    void mongodb() {
        var orders = app.bean(MongoClient.class).getDatabase("shop").getCollection("orders");

        Traces.children(
                app, 0, () -> assertThat(orders.find().into(new ArrayList<>())).isNotEmpty());
    }

    @Test
    void threads() {
        Traces.children(app, 0, () -> {
            Run run = app.bean(Work.class).later().get(30, TimeUnit.SECONDS);
            assertThat(run.thread()).isNotSameAs(Thread.currentThread());
            assertThat(run.traced()).isFalse();
        });
    }

    @Test
    void scheduled() throws Exception {
        Run run = app.bean(Work.class).scheduledRun().get(30, TimeUnit.SECONDS);

        assertThat(run.traced()).isFalse();
        assertThat(app.takeSpans()).isEmpty();
    }

    @Test
    void whatWasLeftOnIsStillTraced() {
        Observation.start("import", app.bean(ObservationRegistry.class)).stop();

        assertThat(app.takeSpan().name()).isEqualTo("import");
    }

    record Run(Thread thread, boolean traced) {

        static Run here() {
            return new Run(
                    Thread.currentThread(), Span.current().getSpanContext().isValid());
        }
    }

    @EnableAsync
    @EnableScheduling
    static class Work {

        private final CompletableFuture<Run> scheduledRun = new CompletableFuture<>();

        @Async
        public CompletableFuture<Run> later() {
            return CompletableFuture.completedFuture(Run.here());
        }

        @Scheduled(initialDelay = 0)
        public void once() {
            scheduledRun.complete(Run.here());
        }

        public CompletableFuture<Run> scheduledRun() {
            return scheduledRun;
        }
    }

    @RestController
    static class Routes {

        @GetMapping("/traced")
        String traced() {
            return String.valueOf(Run.here().traced());
        }
    }
}
