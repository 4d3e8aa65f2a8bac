/** The service that customers talk to. */
@NullMarked
package com.example.shop.storefront;

import org.jspecify.annotations.NullMarked;
