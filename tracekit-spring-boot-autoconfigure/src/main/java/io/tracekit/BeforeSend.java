package io.tracekit;

import org.jspecify.annotations.Nullable;

/**
 * A bean of this type sees each error before it is sent. It usually runs on the thread that failed, so keep it quick.
 * If it throws, the error is sent as it stands.
 */
@FunctionalInterface
public interface BeforeSend {

    /** Returns the error, changed or not, or null to drop it. */
    @Nullable
    ErrorEvent beforeSend(ErrorEvent error);
}
