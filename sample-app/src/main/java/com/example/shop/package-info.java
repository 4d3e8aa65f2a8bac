/** Starts the shop's two services. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
