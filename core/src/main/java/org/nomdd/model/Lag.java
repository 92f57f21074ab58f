package org.nomdd.model;

import java.util.OptionalLong;

/**
 * If both tasks are present, {@code min <= start(after) - end(before) <= max}. Breaks count as time.
 *
 * @param before a task's index
 * @param after that of another
 * @param min the least lag, which may be negative
 * @param max the greatest lag, if there is one
 */
public record Lag(int before, int after, long min, OptionalLong max) {
    /** Checks that the lags are within {@link Task#TIME_LIMIT}. */
    public Lag {
        Checks.time(min, () -> "min_lag");
        Checks.time(max.orElse(0), () -> "max_lag");
    }
}
