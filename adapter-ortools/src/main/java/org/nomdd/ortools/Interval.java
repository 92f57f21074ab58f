package org.nomdd.ortools;

import com.google.ortools.sat.ConstraintProtoOrBuilder;
import com.google.ortools.sat.CpModelProtoOrBuilder;
import com.google.ortools.sat.IntervalConstraintProto;
import java.util.List;
import org.nomdd.model.Task;

/**
 * An interval of the model. While it is absent its three expressions are free of it, and of each other.
 *
 * @param index its place among the model's constraints
 * @param name what messages call it
 * @param start its start, over one variable at most
 * @param size its size, likewise
 * @param end its end, likewise
 * @param presence the literals that all hold if it is present
 */
record Interval(int index, String name, Linear start, Linear size, Linear end, List<Integer> presence) {
    static Interval read(CpModelProtoOrBuilder model, int index) {
        if (index >= model.getConstraintsCount()
                || !model.getConstraintsOrBuilder(index).hasInterval()) {
            throw new IllegalArgumentException("constraint " + index + " is not an interval of this model");
        }
        ConstraintProtoOrBuilder constraint = model.getConstraintsOrBuilder(index);
        IntervalConstraintProto interval = constraint.getInterval();
        return new Interval(
                index,
                constraint.getName().isEmpty() ? "interval " + index : constraint.getName(),
                Linear.of(interval.getStart()),
                Linear.of(interval.getSize()),
                Linear.of(interval.getEnd()),
                List.copyOf(constraint.getEnforcementLiteralList()));
    }

    /** If both are present, {@code next} starts at least {@code gap} after this one ends. */
    Row before(Interval next, long gap) {
        return new Row(presence, next.start.minus(end).minus(gap)).when(next.presence);
    }

    long minSize(Domains domains) {
        return Math.max(0, domains.min(size));
    }

    boolean isSure(Domains domains) {
        return domains.unproved(presence).isEmpty();
    }

    /**
     * A task that can do all that this interval can. A deadline beyond {@link Task#TIME_LIMIT} is dropped; any other
     * time beyond it raises an {@link IllegalArgumentException}.
     */
    Task task(String uniqueName, Domains domains) {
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
