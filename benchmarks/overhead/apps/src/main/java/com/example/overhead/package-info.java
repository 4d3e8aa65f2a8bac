/** The application that each tracer is measured in. */
@NullMarked
package com.example.overhead;

import org.jspecify.annotations.NullMarked;
