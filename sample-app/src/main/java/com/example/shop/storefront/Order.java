package com.example.shop.storefront;

import java.math.BigDecimal;

record Order(long id, BigDecimal total) {}
