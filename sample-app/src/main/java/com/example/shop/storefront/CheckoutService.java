package com.example.shop.storefront;

import io.tracekit.Counter;
import io.tracekit.Gauge;
import io.tracekit.Histogram;
import io.tracekit.TracekitSdk;
import java.math.BigDecimal;
import java.util.Map;
import org.springframework.stereotype.Service;

@Service
class CheckoutService {

    private final InventoryClient inventory;
    private final OrderRepository orders;
    private final TracekitSdk tracekit;
    private final Counter checkouts;
    private final Gauge inProgress;
    private final Histogram orderValue;

    CheckoutService(InventoryClient inventory, OrderRepository orders, TracekitSdk tracekit) {
        this.inventory = inventory;
        this.orders = orders;
        this.tracekit = tracekit;
        this.checkouts = tracekit.counter("shop.checkouts");
        this.inProgress = tracekit.gauge("shop.checkouts.active");
        this.orderValue = tracekit.histogram("shop.order.value", Map.of("currency", "EUR"));
    }

    public Order checkout(Cart cart) {
        inProgress.inc();
        try {
            BigDecimal total = reserveAndPrice(cart);
            tracekit.captureSnapshot("checkout", () -> Map.of("cart", cart, "total", total));
            Order order = orders.save(cart.email(), total);
            checkouts.inc();
            orderValue.record(total.doubleValue());
            return order;
        } finally {
            inProgress.dec();
        }
    }

    private BigDecimal reserveAndPrice(Cart cart) {
        BigDecimal total = BigDecimal.ZERO;
        for (Cart.Line line : cart.lines()) {
            Offer offer = inventory.reserve(line);
            total = total.add(offer.price().multiply(BigDecimal.valueOf(line.quantity())));
        }
        return total;
    }
}
