package io.tracekit.debugger.breakpoints;

/** Stops captures while it is on. */
public final class KillSwitch {

    private final Runnable onChange;
    private volatile boolean on;

    public KillSwitch(Runnable onChange) {
        this.onChange = onChange;
    }

    public boolean isOn() {
        return on;
    }

    public void set(boolean on) {
        if (this.on != on) {
            this.on = on;
            onChange.run();
        }
    }
}
