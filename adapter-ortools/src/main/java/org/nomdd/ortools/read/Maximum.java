package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Task;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.Floors.Floor;
import org.nomdd.ortools.rows.Line;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.ortools.rows.Window;

/**
 * A term that is at least {@code weight * end + tail} for each of several activities that runs: a makespan, a
 * greatest lateness or tardiness, or the cost of a job's end.
 *
 * @param term of the objective
 * @param floor the least value of the term
 * @param weight positive
 * @param tails for each of those activities
 */
record Maximum(Linear term, long floor, long weight, Map<Activity, Long> tails) {
    /** Nothing unless all the lines under the term rise at one rate. */
    static Optional<Maximum> of(Linear term, long floor, Floors floors, Activities activities) {
        List<Floor> timed = floors.under(term).stream()
                .filter(one -> one.bound().size() > 0)
                .toList();
        FloorTable table = new FloorTable(timed, floors);
        List<Activity> candidates = timed.stream()
                .flatMap(one -> floors.clocksIn(one.bound()).stream())
                .distinct()
                .flatMap(clock -> activities.sharing(clock).stream())
                .distinct()
                .toList();
        Set<Long> slopes = new HashSet<>();
        Map<Activity, Long> tails = new LinkedHashMap<>();
        for (Activity activity : candidates) {
            List<Long> found = new ArrayList<>();
            for (Slot mode : activity.modes) {
                List<Line> lines = table.lines(mode, Set.of());
                lines.forEach(line -> slopes.add(line.slope()));
                lines.stream().map(Line::intercept).max(Long::compare).ifPresent(found::add);
            }
            if (found.size() == activity.modes.size()) {
                tails.put(activity, Collections.min(found));
            }
        }
        long weight = slopes.size() == 1 ? slopes.iterator().next() : 0;
        return weight > 0 && !tails.isEmpty() ? Optional.of(new Maximum(term, floor, weight, tails)) : Optional.empty();
    }

    /**
     * An expression that is at least the weighted makespan of all these activities, if there is one. Each must be under
     * the term, lead to one that is, or be unable to end late enough to matter. Core's makespan is 0 if nothing runs
     * and includes the last setup, neither of which the rows imply.
     */
    Optional<Linear> overMakespan(Collection<Activity> all) {
        long tail = Collections.max(tails.values());
        Set<Activity> covered = Activities.leadingTo(
                tails.keySet().stream()
                        .filter(activity -> tails.getOrDefault(activity, tail) == tail)
                        .toList(),
                all);
        long latest = Math.floorDiv(Math.subtractExact(floor, tail), weight);
        // A negative tail is a common due date, below which only a lateness stops paying.
        boolean holds = tail >= 0
                && (latest >= 0 || all.stream().anyMatch(activity -> activity.isMandatory))
                && all.stream()
                        .allMatch(activity -> activity.modes.stream()
                                .allMatch(mode -> mode.machine.setupToEnd(mode.task) == 0
                                        && (covered.contains(activity) || mode.window.end.max <= latest)));
        return holds ? Optional.of(term.minus(tail)) : Optional.empty();
    }

    /** An expression that is at least 0, and at least the weighted lateness of each activity by {@link #due}. */
    Linear overLateness() {
        return term.minus(floor);
    }

    /** An activity has no due date if it is not under the term, or if the date is beyond core's range. */
    long due(Activity activity) {
        Long tail = tails.get(activity);
        long due = tail == null
                ? Objective.NO_DUE_DATE
                : Math.negateExact(Math.floorDiv(Math.subtractExact(tail, floor), weight));
        return due < -Task.TIME_LIMIT || due > Task.TIME_LIMIT ? Objective.NO_DUE_DATE : due;
    }

    /** Whether the last end decides: all have one tail, but for those that another follows. */
    boolean isOfLastEnd() {
        long least = Collections.min(tails.values());
        return tails.entrySet().stream()
                .allMatch(entry -> entry.getValue() == least
                        || entry.getKey().successors.stream().anyMatch(tails::containsKey));
    }

    /** The ends that the activities can have. */
    EndCosts ends() {
        List<Window> windows = tails.keySet().stream()
                .flatMap(activity -> activity.modes.stream().map(mode -> mode.window))
                .toList();
        return new EndCosts(
                windows.stream().mapToLong(window -> window.end.min).min().orElseThrow(),
                windows.stream().mapToLong(window -> window.end.max).max().orElseThrow());
    }

    /** A cost of the last end that {@link #overLateness} is at least, since that end is one of those under the term. */
    Cost ofLastEnd() {
        Line line = new Line(weight, Collections.min(tails.values()));
        return ends().cheapest(List.of(new EndCosts.Case(List.of(), List.of(line))), floor, floor);
    }
}
