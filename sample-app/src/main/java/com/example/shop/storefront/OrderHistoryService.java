package com.example.shop.storefront;

import java.util.List;
import org.springframework.stereotype.Service;

@Service
class OrderHistoryService {

    record Entry(Order order, List<Cart.Line> lines) {}

    private final OrderRepository orders;

    OrderHistoryService(OrderRepository orders) {
        this.orders = orders;
    }

    /** An N+1 on purpose: one query for the orders, then one more for each of them. */
    public List<Entry> latest() {
        return orders.findLatest().stream()
                .map(order -> new Entry(order, orders.findLines(order.id())))
                .toList();
    }
}
