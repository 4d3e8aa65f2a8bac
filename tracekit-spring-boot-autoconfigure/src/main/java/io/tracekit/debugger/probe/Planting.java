package io.tracekit.debugger.probe;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hooks that one class should have, and what became of them. */
final class Planting {

    final ClassOutline original;
    final Set<Hook> hooks;
    volatile boolean woven;
    volatile @Nullable String failure;

    Planting(ClassOutline original, Set<Hook> hooks) {
        this.original = original;
        this.hooks = hooks;
    }
}
