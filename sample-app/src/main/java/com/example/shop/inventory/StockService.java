package com.example.shop.inventory;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

@Service
class StockService {

    private static final Logger log = LoggerFactory.getLogger(StockService.class);
    private static final Duration RANKING_TIME = Duration.ofMillis(650);

    private final ProductRepository products;

    StockService(ProductRepository products) {
        this.products = products;
    }

    public List<Product> catalogue() {
        return products.findAll();
    }

    @Transactional
    public Product reserve(String sku, int quantity) {
        Product product = products.find(sku).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
        log.info("Taking {} of {} from a stock of {}", quantity, sku, product.stock());
        if (!products.takeFromStock(sku, quantity)) {
            // The failing path: nobody handles this, on purpose.
            throw new IllegalStateException("Only " + product.stock() + " of " + sku + " left");
        }
        return product;
    }

    /** The slow path. */
    public List<Product> recommend() {
        LockSupport.parkNanos(RANKING_TIME.toNanos());
        return products.findAll().stream()
                .filter(product -> product.stock() > 0)
                .limit(3)
                .toList();
    }
}
