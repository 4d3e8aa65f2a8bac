package com.example.shop.storefront;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;

@Service
class ReceiptService {

    private static final Logger log = LoggerFactory.getLogger(ReceiptService.class);
    private static final Duration MAILING_TIME = Duration.ofMillis(15);

    private final OrderRepository orders;

    ReceiptService(OrderRepository orders) {
        this.orders = orders;
    }

    /** Runs on another thread while the customer gets the answer, and stays in the checkout's trace. */
    @Async
    public void send(Order order) {
        LockSupport.parkNanos(MAILING_TIME.toNanos());
        orders.markReceiptSent(order.id());
        log.info("Sent the receipt of order {}", order.id());
    }
}
