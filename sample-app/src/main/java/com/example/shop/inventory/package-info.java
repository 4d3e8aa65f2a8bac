/** The service that knows products and stock. */
@NullMarked
package com.example.shop.inventory;

import org.jspecify.annotations.NullMarked;
