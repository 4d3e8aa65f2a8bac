package com.example.shop.inventory;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class InventoryController {

    private final StockService stock;

    InventoryController(StockService stock) {
        this.stock = stock;
    }

    @GetMapping("/stock")
    List<Product> catalogue() {
        return stock.catalogue();
    }

    @PostMapping("/stock/{sku}/reservations")
    Product reserve(@PathVariable String sku, @RequestParam int quantity) {
        return stock.reserve(sku, quantity);
    }

    @GetMapping("/ranking")
    List<Product> ranking() {
        return stock.recommend();
    }
}
