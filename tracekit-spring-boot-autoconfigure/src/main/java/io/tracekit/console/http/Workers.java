package io.tracekit.console.http;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs exchanges on a bounded number of threads, each within a deadline. The JDK's server waits for a slow client for
 * ever, but it waits in a channel, which an interrupt closes.
 */
final class Workers implements Executor, AutoCloseable {

    private static final int MAX_THREADS = 64;

    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            0, MAX_THREADS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), new DaemonThreads("tracekit-console"));
    private final ScheduledThreadPoolExecutor alarms =
            new ScheduledThreadPoolExecutor(1, new DaemonThreads("tracekit-console-deadline"));
    private final Duration deadline;

    Workers(Duration deadline) {
        this.deadline = deadline;
        alarms.setRemoveOnCancelPolicy(true);
    }

    /** With every thread busy this throws, and the server closes the connection. */
    @Override
    public void execute(Runnable exchange) {
        FutureTask<Boolean> task = new FutureTask<>(exchange, true);
        pool.execute(() -> {
            Future<?> alarm = alarms.schedule(() -> task.cancel(true), deadline.toMillis(), TimeUnit.MILLISECONDS);
            task.run();
            alarm.cancel(false);
        });
    }

    @Override
    public void close() {
        pool.shutdownNow();
        try {
            // A worker that has just been handed an exchange still needs to set its alarm.
            pool.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        alarms.shutdownNow();
    }
}
