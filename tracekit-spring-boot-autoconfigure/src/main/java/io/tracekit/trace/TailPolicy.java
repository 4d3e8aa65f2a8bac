package io.tracekit.trace;

import java.time.Duration;

/**
 * Which requests are sent against the head sampler's decision.
 *
 * @param dropFasterThan zero to drop none
 */
public record TailPolicy(boolean keepErrors, Duration keepSlowerThan, Duration dropFasterThan) {

    boolean keeps(boolean sampled, boolean failed, long nanos) {
        if (failed && (keepErrors || sampled)) {
            return true;
        }
        return nanos > keepSlowerThan.toNanos() || (sampled && nanos >= dropFasterThan.toNanos());
    }
}
