package com.example.outside;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@Configuration(proxyBeanMethods = false)
@Profile("background")
@EnableAsync
@EnableScheduling
class BackgroundWork {

    private static final ThreadLocal<String> DECORATED = new ThreadLocal<>();

    @Bean
    TaskDecorator ownDecorator() {
        return task -> () -> {
            DECORATED.set("decorated");
            try {
                task.run();
            } finally {
                DECORATED.remove();
            }
        };
    }

    @Scheduled(initialDelay = 0)
    void sweep() {
        throw new IllegalStateException("sweep failed");
    }

    @Service
    @Profile("background")
    static class Mailer {

        @Async
        public CompletableFuture<String> send() {
            return CompletableFuture.completedFuture(DECORATED.get() + " " + Thread.currentThread());
        }

        @Async
        public void bounce() {
            throw new IllegalStateException("mail bounced");
        }
    }

    @RestController
    @Profile("background")
    static class Routes {

        private final Mailer mailer;

        Routes(Mailer mailer) {
            this.mailer = mailer;
        }

        @GetMapping("/mail")
        Callable<String> mail() {
            return () -> {
                mailer.bounce();
                return mailer.send().join();
            };
        }
    }
}
