package com.example.shop.storefront;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
class StorefrontController {

    private final InventoryClient inventory;
    private final CheckoutService checkout;
    private final OrderRepository orders;

    StorefrontController(InventoryClient inventory, CheckoutService checkout, OrderRepository orders) {
        this.inventory = inventory;
        this.checkout = checkout;
        this.orders = orders;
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
    Order checkout(@RequestBody Cart cart) {
        return checkout.checkout(cart);
    }

    @GetMapping("/orders")
    List<Order> orders() {
        return orders.findLatest();
    }
}
