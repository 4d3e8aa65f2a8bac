package com.example.reactive;

import io.tracekit.TracekitSdk;
import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@SpringBootApplication
public class ReactiveApplication {

    public static void main(String[] args) {
        SpringApplication.run(ReactiveApplication.class, args);
    }

    @Bean
    WebClient webClient() {
        return WebClient.create();
    }

    @RestController
    static class Routes {

        private final TracekitSdk tracekit;
        private final WebClient client;

        Routes(TracekitSdk tracekit, WebClient client) {
            this.tracekit = tracekit;
            this.client = client;
        }

        @GetMapping("/hops/{tenant}")
        Mono<String> hops(@PathVariable String tenant, @RequestHeader String host) {
            return Mono.delay(Duration.ofMillis(1))
                    .then(client.get()
                            .uri("http://" + host + "/ping")
                            .retrieve()
                            .bodyToMono(String.class))
                    .publishOn(Schedulers.boundedElastic())
                    .doOnNext(answer -> tracekit.setTag("tenant", tenant));
        }

        @GetMapping("/ping")
        String ping() {
            return "pong";
        }

        @GetMapping("/fail")
        String fail() {
            throw new IllegalStateException("unhandled");
        }

        @GetMapping("/handled")
        String handled() {
            throw new UnsupportedOperationException("handled");
        }

        @ExceptionHandler(UnsupportedOperationException.class)
        @ResponseStatus(HttpStatus.BAD_GATEWAY)
        String badGateway() {
            return "sorry";
        }
    }
}
