package com.example.shop.storefront;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.web.client.RestClient;

/** Plays a few customers once, at start-up, so that the console has something to show. */
@Component
@ConditionalOnBooleanProperty(name = "shop.demo-traffic", matchIfMissing = true)
class DemoTraffic {

    private static final Logger log = LoggerFactory.getLogger(DemoTraffic.class);
    private static final int CUSTOMERS = 12;

    @EventListener
    public void play(ApplicationReadyEvent ready) {
        String url = "http://127.0.0.1:"
                + ready.getApplicationContext().getEnvironment().getProperty("local.server.port");
        // Built by hand, so it is not traced, like a customer's browser.
        RestClient browser = RestClient.builder()
                .baseUrl(url)
                .defaultStatusHandler(status -> status.isError(), (request, response) -> {})
                .build();
        for (int customer = 1; customer <= CUSTOMERS; customer++) {
            visit(browser, customer % 6 == 0 ? "/recommendations" : "/products");
            String second = customer == CUSTOMERS - 2 ? "teapot" : "mug";
            Cart cart = new Cart(
                    "customer" + customer + "@example.com",
                    "4111 1111 1111 1111",
                    List.of(new Cart.Line("beans", 1 + customer % 3), new Cart.Line(second, 1)));
            browser.post()
                    .uri("/checkout")
                    .header("X-Customer", "customer-" + customer)
                    .body(cart)
                    .retrieve()
                    .toBodilessEntity();
        }
        visit(browser, "/orders");
        log.info(
                "The shop is open at {}, and has served {} demo customers (one checkout fails on purpose)",
                url,
                CUSTOMERS);
    }

    private static void visit(RestClient browser, String page) {
        browser.get().uri(page).retrieve().toBodilessEntity();
    }
}
