package io.tracekit.console.http;

import java.util.concurrent.ThreadFactory;

/** Makes threads that keep neither the JVM nor the application's class loader alive. */
public final class DaemonThreads implements ThreadFactory {

    private final String name;

    public DaemonThreads(String name) {
        this.name = name;
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(DaemonThreads.class.getClassLoader());
        return thread;
    }
}
