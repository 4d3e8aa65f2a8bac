/** An application that has TraceKit and another tracer. */
@NullMarked
package com.example.guest;

import org.jspecify.annotations.NullMarked;
