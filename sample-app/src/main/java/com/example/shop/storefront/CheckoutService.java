package com.example.shop.storefront;

import io.tracekit.Counter;
import io.tracekit.Gauge;
import io.tracekit.Histogram;
import io.tracekit.TracekitSdk;
import java.math.BigDecimal;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

@Service
class CheckoutService {

    private static final Logger log = LoggerFactory.getLogger(CheckoutService.class);

    private final InventoryClient inventory;
    private final OrderRepository orders;
    private final ReceiptService receipts;
    private final TracekitSdk tracekit;
    private final Counter checkouts;
    private final Gauge inProgress;
    private final Histogram orderValue;

    CheckoutService(InventoryClient inventory, OrderRepository orders, ReceiptService receipts, TracekitSdk tracekit) {
        this.inventory = inventory;
        this.orders = orders;
        this.receipts = receipts;
        this.tracekit = tracekit;
        this.checkouts = tracekit.counter("shop.checkouts");
        this.inProgress = tracekit.gauge("shop.checkouts.active");
        this.orderValue = tracekit.histogram("shop.order.value", Map.of("currency", "EUR"));
    }

    public Order checkout(Cart cart) {
        log.info("Checking out {} lines", cart.lines().size());
        inProgress.inc();
        try {
            BigDecimal total = reserveAndPrice(cart);
            tracekit.captureSnapshot("checkout", () -> Map.of("cart", cart, "total", total));
            Order order = orders.save(cart, total);
            receipts.send(order);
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
            tracekit.addBreadcrumb("cart", "Reserving " + line.quantity() + " of " + line.sku());
            Offer offer = inventory.reserve(line);
            total = total.add(offer.price().multiply(BigDecimal.valueOf(line.quantity())));
        }
        return total;
    }
}
