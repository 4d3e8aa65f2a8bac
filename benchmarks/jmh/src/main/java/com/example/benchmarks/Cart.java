package com.example.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** The code under the breakpoints. */
record Cart(String customer, int tier, List<Item> items) {

    /** The line of {@code return total}. */
    static final int RETURN_LINE = 15;

    long price(int quantity, long unitCents, String currency) {
        long total = quantity * unitCents - tier;
        return total;
    }

    static Cart typical() {
        List<Item> items = IntStream.range(0, 5)
                .mapToObj(i -> new Item("sku-" + i, "Coffee beans, 500 g", i + 1, new BigDecimal("12.50")))
                .toList();
        return new Cart("ann@example.com", 2, items);
    }

    record Item(String sku, String name, int quantity, BigDecimal price) {}
}
