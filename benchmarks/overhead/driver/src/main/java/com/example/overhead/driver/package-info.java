/** Measures the tracers side by side. {@code docs/performance.md} describes the method. */
@NullMarked
package com.example.overhead.driver;

import org.jspecify.annotations.NullMarked;
