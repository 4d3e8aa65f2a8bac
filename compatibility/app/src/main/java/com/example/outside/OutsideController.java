package com.example.outside;

import io.tracekit.TracekitSdk;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.util.UriComponentsBuilder;

@RestController
@SuppressWarnings("removal") // RestTemplate, on the newest line
class OutsideController {

    private static final Logger LOG = LoggerFactory.getLogger(OutsideController.class);

    private final GreetingService greetings;
    private final TracekitSdk tracekit;
    private final RestTemplate template;
    private final RestClient rest;
    private final WebClient web;

    OutsideController(
            GreetingService greetings,
            TracekitSdk tracekit,
            RestTemplate template,
            RestClient.Builder rest,
            WebClient.Builder web) {
        this.greetings = greetings;
        this.tracekit = tracekit;
        this.template = template;
        this.rest = rest.build();
        this.web = web.build();
    }

    @GetMapping("/greet/{name}")
    String greet(@PathVariable String name) {
        LOG.info("greeting {} for jo@example.com", name);
        return greetings.greet(name);
    }

    @GetMapping("/ping")
    String ping() {
        return "pong";
    }

    @GetMapping("/clients")
    String clients(UriComponentsBuilder here) {
        String url = here.path("/ping").toUriString();
        return template.getForObject(url, String.class)
                + rest.get().uri(url).retrieve().body(String.class)
                + web.get().uri(url).retrieve().bodyToMono(String.class).block()
                + tracekit.instrument(RestClient.create())
                        .get()
                        .uri(url)
                        .retrieve()
                        .body(String.class);
    }

    @GetMapping("/fail")
    String fail() {
        throw new IllegalStateException("no account for jo@example.com");
    }

    @GetMapping("/flush")
    boolean flush() {
        return tracekit.flush(Duration.ofSeconds(30));
    }
}
