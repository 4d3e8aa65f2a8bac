package com.example.shop.storefront;

import io.tracekit.TracekitSdk;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
class StorefrontController {

    private final InventoryClient inventory;
    private final CheckoutService checkout;
    private final OrderHistoryService history;
    private final TracekitSdk tracekit;

    StorefrontController(
            InventoryClient inventory, CheckoutService checkout, OrderHistoryService history, TracekitSdk tracekit) {
        this.inventory = inventory;
        this.checkout = checkout;
        this.history = history;
        this.tracekit = tracekit;
    }

    @GetMapping({"/", "/products"})
    List<Offer> products() {
        return inventory.catalogue();
    }

    @GetMapping("/recommendations")
    Mono<List<Offer>> recommendations() {
        return inventory.recommendations();
    }

    @PostMapping("/checkout")
    Order checkout(
            @RequestBody Cart cart, @RequestHeader(name = "X-Customer", defaultValue = "guest") String customer) {
        tracekit.setUser(customer);
        tracekit.setTag("payment", "card");
        return checkout.checkout(cart);
    }

    @GetMapping("/orders")
    List<OrderHistoryService.Entry> orders() {
        return history.latest();
    }
}
