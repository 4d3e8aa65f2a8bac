/** An application that knows TraceKit only as a dependency. It is built once for each supported Boot line. */
@NullMarked
package com.example.outside;

import org.jspecify.annotations.NullMarked;
