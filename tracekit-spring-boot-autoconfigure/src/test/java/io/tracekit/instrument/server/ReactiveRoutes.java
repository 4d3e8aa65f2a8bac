package io.tracekit.instrument.server;

import io.opentelemetry.api.trace.Span;
import io.tracekit.TracekitSdk;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.springframework.boot.web.embedded.netty.NettyReactiveWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

@RestController
class ReactiveRoutes {

    final Semaphore arrived = new Semaphore(0);
    final Sinks.Empty<Void> gate = Sinks.empty();

    private final TracekitSdk tracekit;
    private final WebClient client;

    ReactiveRoutes(TracekitSdk tracekit, WebClient.Builder client) {
        this.tracekit = tracekit;
        this.client = client.build();
    }

    @GetMapping("/hop/{how}")
    Mono<String> hop(@PathVariable String how, @RequestHeader String host) {
        return switch (how) {
            case "publishOn" -> Mono.just(how).publishOn(Schedulers.parallel()).map(this::look);
            case "fused" ->
                Flux.just(how, how)
                        .map(this::look)
                        .publishOn(Schedulers.parallel())
                        .last();
            case "subscribeOn" -> Mono.fromCallable(() -> look(how)).subscribeOn(Schedulers.boundedElastic());
            case "defer" -> Mono.defer(() -> Mono.just(look(how))).subscribeOn(Schedulers.boundedElastic());
            case "delay" -> Mono.delay(Duration.ofMillis(1)).map(tick -> look(how));
            case "block" -> Mono.just(Mono.fromCallable(() -> look(how)).block());
            default ->
                client.get()
                        .uri("http://" + host + "/orders/1")
                        .retrieve()
                        .bodyToMono(String.class)
                        .map(body -> look(how));
        };
    }

    @GetMapping("/together/{user}")
    Mono<Void> together(@PathVariable String user) {
        tracekit.setUser(user);
        arrived.release();
        return gate.asMono().hide().then(Mono.fromRunnable(() -> {
            tracekit.addBreadcrumb("gate", user);
            throw new IllegalStateException(user);
        }));
    }

    /** WebFlux refuses a form as a RequestBody, which the contract's route asks for. */
    @PostMapping(path = "/echo", consumes = "application/x-www-form-urlencoded")
    Mono<String> echo(ServerHttpRequest request) {
        return StringDecoder.allMimeTypes().decodeToMono(request.getBody(), ResolvableType.NONE, null, null);
    }

    @GetMapping("/never")
    Mono<String> never() {
        return Mono.<String>never().doOnSubscribe(subscription -> arrived.release());
    }

    @GetMapping(path = "/stream/{breaks}", produces = "text/event-stream")
    Flux<String> stream(@PathVariable boolean breaks) {
        Mono<String> failure =
                Mono.delay(Duration.ofMillis(20)).then(Mono.error(new IllegalStateException("the feed broke")));
        return Flux.just("first").concatWith(breaks ? failure : Mono.never());
    }

    @GetMapping("/status/{status}")
    Mono<String> status(@PathVariable int status) {
        return Mono.error(new ResponseStatusException(HttpStatus.valueOf(status)));
    }

    private String look(String how) {
        tracekit.setTag("hop", how);
        return Span.current().getSpanContext().getSpanId();
    }

    static class Setup {

        /** Boot would choose Tomcat, which is on the class path too. */
        @Bean
        NettyReactiveWebServerFactory netty() {
            return new NettyReactiveWebServerFactory();
        }

        @Bean
        RouterFunction<ServerResponse> functional() {
            return RouterFunctions.route()
                    .GET(
                            "/functional/{id}",
                            request -> ServerResponse.accepted().build())
                    .build();
        }
    }
}
