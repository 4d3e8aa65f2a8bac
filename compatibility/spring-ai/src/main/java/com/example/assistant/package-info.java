/** An application that calls models through Spring AI. */
@NullMarked
package com.example.assistant;

import org.jspecify.annotations.NullMarked;
