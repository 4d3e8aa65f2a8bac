package com.example.shop.storefront;

import java.util.List;

record Cart(String email, String cardNumber, List<Line> lines) {

    record Line(String sku, int quantity) {}
}
