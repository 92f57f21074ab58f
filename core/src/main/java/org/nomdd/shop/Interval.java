package org.nomdd.shop;

import java.util.List;
import org.nomdd.model.Task;

/**
 * A task over the variables. While it is absent its three expressions are free of it, and of each other.
 *
 * @param index what identifies it; a machine may list one interval twice
 * @param name what messages call it
 * @param start its start, over one variable at most
 * @param size its size, likewise
 * @param end its end, likewise
 * @param presence the literals that all hold if it is present
 */
public record Interval(int index, String name, Linear start, Linear size, Linear end, List<Integer> presence) {
    /** If both are present, {@code next} starts at least {@code gap} after this one ends. */
    public Row before(Interval next, long gap) {
        return new Row(presence, next.start.minus(end).minus(gap)).when(next.presence);
    }

    public long minSize(Domains domains) {
        return Math.max(0, domains.min(size));
    }

    public boolean isSure(Domains domains) {
        return domains.unproved(presence).isEmpty();
    }

    /**
     * A task that can do all that this interval can. A deadline beyond {@link Task#TIME_LIMIT} is dropped; any other
     * time beyond it raises an {@link IllegalArgumentException}.
     */
    public Task task(String uniqueName, Domains domains) {
        long shortest = Math.max(minSize(domains), domains.min(end) - domains.max(start));
        long longest = Math.min(domains.max(size), domains.max(end) - domains.min(start));
        if (longest < shortest || domains.anyFalse(presence)) {
            return Task.of(uniqueName, 1).withWindow(0, 0).withOptional(!isSure(domains));
        }
        long deadline = Math.min(domains.max(end), domains.max(start) + longest);
        Task task = Task.of(uniqueName, shortest)
                .withMaxDuration(Math.min(longest, Task.TIME_LIMIT))
                .withRelease(Math.max(domains.min(start), domains.min(end) - longest))
                .withOptional(!isSure(domains));
        return deadline > Task.TIME_LIMIT ? task : task.withDeadline(deadline);
    }
}
