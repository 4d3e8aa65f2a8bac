/** JMH benchmarks. They are in an application's package, since TraceKit plants nothing in its own. */
@NullMarked
package com.example.benchmarks;

import org.jspecify.annotations.NullMarked;
