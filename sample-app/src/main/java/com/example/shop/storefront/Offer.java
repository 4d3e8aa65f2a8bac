package com.example.shop.storefront;

import java.math.BigDecimal;

record Offer(String sku, String name, BigDecimal price) {}
