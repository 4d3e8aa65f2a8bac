package io.tracekit.instrument.observation;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import java.util.ArrayList;
import java.util.List;

/** The span of one observation, whose scope may be open several times and on several threads. */
final class ObservedSpan {

    final Context context;
    final ObservationStyle style;

    /** Whether the span is that of a traced method, which also ends it. */
    final boolean borrowed;

    private final List<Opened> opened = new ArrayList<>(1);
    private boolean stopped;

    ObservedSpan(Context context, ObservationStyle style, boolean borrowed) {
        this.context = context;
        this.style = style;
        this.borrowed = borrowed;
    }

    @SuppressWarnings("MustBeClosedChecker")
    synchronized void openScope() {
        opened.add(new Opened(Thread.currentThread(), context.makeCurrent()));
    }

    synchronized void closeScope() {
        int index = innermostOnThisThread();
        if (index >= 0) {
            opened.remove(index).scope().close();
        }
    }

    synchronized boolean isOpenOnThisThread() {
        return innermostOnThisThread() >= 0;
    }

    /** Returns true the first time. */
    synchronized boolean stop() {
        boolean first = !stopped;
        stopped = true;
        return first;
    }

    private int innermostOnThisThread() {
        int index = opened.size() - 1;
        while (index >= 0 && !opened.get(index).thread().equals(Thread.currentThread())) {
            index--;
        }
        return index;
    }

    private record Opened(Thread thread, Scope scope) {}
}
