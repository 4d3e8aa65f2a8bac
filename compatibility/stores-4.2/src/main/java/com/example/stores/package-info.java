/** An application that uses Redis and MongoDB through the newest Boot line's drivers. */
@NullMarked
package com.example.stores;

import org.jspecify.annotations.NullMarked;
