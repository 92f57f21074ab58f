package org.nomdd.model;

/**
 * A task that runs over {@code [start, end)}.
 *
 * @param task the task's index
 * @param start when it starts
 * @param end when it ends
 */
public record Placement(int task, long start, long end) {
    /** Checks that the times are within {@link Task#TIME_LIMIT}. */
    public Placement {
        Checks.time(start, () -> "task " + task + ": start");
        Checks.time(end, () -> "task " + task + ": end");
    }
}
