/** A WebFlux application that talks to three brokers, with no tracing code or properties. */
@NullMarked
package com.example.reactive;

import org.jspecify.annotations.NullMarked;
