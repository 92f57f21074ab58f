package org.nomdd.network;

import java.util.List;
import java.util.stream.Stream;
import org.nomdd.model.Lag;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/**
 * A task over the variables. While it is absent its three expressions are free of it, and of each other.
 *
 * @param index what identifies it, and negative if the model does not have it; a machine may list one interval twice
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

    /** If both are present, the gap up to the start of {@code next} is within the lag's limits. */
    public List<Row> before(Interval next, Lag lag) {
        Row least = before(next, lag.min());
        Stream<Row> most = lag.max().stream()
                .mapToObj(max ->
                        new Row(least.conditions(), least.slack().times(-1).plus(max - lag.min())));
        return Stream.concat(Stream.of(least), most).toList();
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
            return impossible(uniqueName, domains);
        }
        Task task = Task.of(uniqueName, shortest).withMaxDuration(Math.min(longest, Task.TIME_LIMIT));
        return within(task, domains.min(end) - longest, domains.max(start) + longest, domains);
    }

    /** Likewise, for an interval that pauses for breaks and holds this much work. */
    Task task(String uniqueName, Domains domains, Calendar calendar, Range work) {
        long most = Math.min(work.max(), domains.max(size));
        if (most < work.min() || domains.anyFalse(presence)) {
            return impossible(uniqueName, domains);
        }
        Task task = Task.of(uniqueName, work.min()).withMaxDuration(most).withPausable(true);
        return within(
                task, calendar.latestBegin(domains.min(end), most), calendar.done(domains.max(start), most), domains);
    }

    private Task impossible(String uniqueName, Domains domains) {
        return Task.of(uniqueName, 1).withWindow(0, 0).withOptional(!isSure(domains));
    }

    private Task within(Task task, long earliestStart, long latestEnd, Domains domains) {
        long deadline = Math.min(domains.max(end), latestEnd);
        Task released =
                task.withRelease(Math.max(domains.min(start), earliestStart)).withOptional(!isSure(domains));
        return deadline > Task.TIME_LIMIT ? released : released.withDeadline(deadline);
    }
}
