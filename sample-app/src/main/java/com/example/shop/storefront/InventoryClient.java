package com.example.shop.storefront;

import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.stereotype.Component;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Calls the inventory through each of Spring's three clients. None of them needs any tracing code. */
@Component
@SuppressWarnings({"deprecation", "removal"}) // RestTemplate is still widely used
class InventoryClient {

    private final String base;
    private final RestTemplate template;
    private final RestClient rest;
    private final WebClient web;

    InventoryClient(
            @Value("http://127.0.0.1:${inventory.port}") String base,
            RestTemplateBuilder template,
            RestClient.Builder rest,
            WebClient.Builder web) {
        this.base = base;
        this.template = template.build();
        this.rest = rest.baseUrl(base).build();
        this.web = web.baseUrl(base).build();
    }

    List<Offer> catalogue() {
        return List.of(Objects.requireNonNull(template.getForObject(base + "/stock", Offer[].class)));
    }

    Offer reserve(Cart.Line line) {
        return Objects.requireNonNull(rest.post()
                .uri("/stock/{sku}/reservations?quantity={quantity}", line.sku(), line.quantity())
                .retrieve()
                .body(Offer.class));
    }

    Mono<List<Offer>> recommendations() {
        return web.get().uri("/ranking").retrieve().bodyToFlux(Offer.class).collectList();
    }
}
