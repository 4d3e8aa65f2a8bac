package io.tracekit.instrument.async;

import io.opentelemetry.api.trace.Span;
import io.tracekit.Traced;
import io.tracekit.TracekitSdk;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;

/** An application that works in the background. */
@EnableAsync
@EnableScheduling
class Background {

    @Bean
    Counting ownDecorator() {
        return new Counting();
    }

    @Bean
    Mailer mailer(TracekitSdk tracekit, Ledger ledger) {
        return new Mailer(tracekit, ledger);
    }

    @Bean
    Ledger ledger() {
        return new Ledger();
    }

    static class Counting implements TaskDecorator {

        final AtomicInteger runs = new AtomicInteger();

        @Override
        public Runnable decorate(Runnable task) {
            return () -> {
                runs.incrementAndGet();
                task.run();
            };
        }
    }

    static class Mailer {

        private final TracekitSdk tracekit;
        private final Ledger ledger;

        Mailer(TracekitSdk tracekit, Ledger ledger) {
            this.tracekit = tracekit;
            this.ledger = ledger;
        }

        @Async
        public CompletableFuture<String> send() {
            tracekit.setTag("mailed", "yes");
            return CompletableFuture.completedFuture(
                    Span.current().getSpanContext().getSpanId());
        }

        @Async
        public void failAfter(CompletableFuture<?> gate, String note) {
            tracekit.addBreadcrumb("mail", note);
            gate.join();
            ledger.book();
        }

        @Async
        public CompletableFuture<String> fail(boolean byThrowing) {
            if (byThrowing) {
                throw new IllegalStateException("mailbox full");
            }
            return CompletableFuture.failedFuture(new IllegalStateException("mailbox full"));
        }
    }

    static class Ledger {

        @Traced
        public void book() {
            throw new IllegalStateException("ledger closed");
        }

        @Async
        @Traced("audit")
        public void audit() {
            throw new IllegalStateException("audit failed");
        }
    }

    static class Sweeper {

        private final TracekitSdk tracekit;
        private final AtomicInteger runs = new AtomicInteger();

        Sweeper(TracekitSdk tracekit) {
            this.tracekit = tracekit;
        }

        @Scheduled(initialDelay = 0)
        @Scheduled(initialDelay = 1)
        public void sweep() {
            int run = runs.incrementAndGet();
            tracekit.addBreadcrumb("sweep", "run " + run);
            if (run == 1) {
                tracekit.setUser("first-run");
                return;
            }
            throw new IllegalStateException("broom broke");
        }
    }
}
