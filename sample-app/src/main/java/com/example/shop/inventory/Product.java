package com.example.shop.inventory;

import java.math.BigDecimal;

record Product(String sku, String name, BigDecimal price, int stock) {}
