package org.nomdd.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.machine.Machine;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.shop.MachineProblem;

/** A machine, as a no-overlap over intervals. A task is known by its position in {@link #intervals}. */
public final class Disjunctive {
    public final String name;
    public final List<Interval> intervals;
    /** The literals under which the constraint holds. */
    public final List<Integer> enforcement;

    public final Optional<Setups> setups;
    public final List<Precedence> precedences;
    public final Calendar calendar;

    /** One that always holds, with no setups, precedences or breaks. */
    public Disjunctive(String name, List<Interval> intervals) {
        this(name, intervals, List.of(), Optional.empty(), List.of(), Calendar.NONE);
    }

    public Disjunctive(
            String name,
            List<Interval> intervals,
            List<Integer> enforcement,
            Optional<Setups> setups,
            List<Precedence> precedences,
            Calendar calendar) {
        this.calendar = calendar;
        this.name = name;
        this.intervals = intervals;
        this.enforcement = enforcement;
        this.setups = setups;
        this.precedences = precedences;
    }

    /** A machine of a shop, given the interval of each mode. */
    public static Disjunctive of(String name, MachineProblem machine, Function<Mode, Interval> intervals) {
        Problem problem = machine.problem();
        Map<Integer, Range> work = new HashMap<>();
        for (Mode mode : machine.modes()) {
            if (mode.work().isPausable() && problem.breaks().size() > 0) {
                work.put(
                        mode.position(),
                        new Range(mode.work().duration(), mode.work().maxDuration()));
            }
        }
        return new Disjunctive(
                name,
                machine.modes().stream().map(intervals).toList(),
                List.of(),
                problem.setups(),
                problem.precedences(),
                new Calendar(problem.breaks(), work));
    }

    /** Raises an {@link IllegalArgumentException} unless the objective speaks of one machine with this many tasks. */
    public static void requireFit(Objective objective, int size) {
        Machine.requireFit(objective, size);
    }

    public int size() {
        return intervals.size();
    }

    public Interval get(int task) {
        return intervals.get(task);
    }

    /** The least that the task works, or holds the machine if it cannot pause. */
    public long minWork(int task, Domains domains) {
        return calendar.work(task).map(Range::min).orElseGet(() -> get(task).minSize(domains));
    }

    public boolean hasRule(Setups.Rule rule) {
        return setups.isPresent() && setups.get().rule() == rule;
    }

    public long setup(int from, int to) {
        return setups.isPresent() ? setups.get().between(from, to) : 0;
    }

    public long setupToEnd(int task) {
        return setups.isPresent() ? setups.get().toEnd(task) : 0;
    }

    public List<Integer> indices() {
        return intervals.stream().map(Interval::index).toList();
    }

    /** The variables of the times and the literals, in increasing order. */
    public int[] variables() {
        IntStream.Builder references = IntStream.builder();
        enforcement.forEach(references::add);
        for (Interval interval : intervals) {
            interval.presence().forEach(references::add);
            List.of(interval.start(), interval.size(), interval.end())
                    .forEach(time -> time.terms().keySet().forEach(references::add));
        }
        return references
                .build()
                .map(literal -> Math.max(literal, ~literal))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Whether the constraint holds in every solution. */
    public boolean isSure(Domains domains) {
        return domains.unproved(enforcement).isEmpty();
    }

    public boolean hasSureTask(Domains domains) {
        return intervals.stream().anyMatch(interval -> interval.isSure(domains));
    }

    /** A relaxation: wherever the constraint holds, the intervals form a schedule of this problem. */
    public Problem problem(Domains domains) {
        List<Task> tasks = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (Interval interval : intervals) {
            String unique = interval.name();
            while (!taken.add(unique)) {
                unique += " #" + tasks.size();
            }
            Optional<Range> work = calendar.work(tasks.size());
            tasks.add(
                    work.isPresent()
                            ? interval.task(unique, domains, calendar, work.get())
                            : interval.task(unique, domains));
        }
        return problem(tasks);
    }

    /** These tasks in place of the intervals. It raises an error unless the setups and the precedences fit them. */
    public Problem problem(List<Task> tasks) {
        Problem problem = Problem.of(tasks).withPrecedences(precedences).withBreaks(calendar.breaks);
        return setups.map(problem::withSetups).orElse(problem);
    }

    /** The schedule in an assignment. Tasks of length zero at one instant come in the given order. */
    public Schedule schedule(ToLongFunction<Linear> values, List<Integer> order) {
        List<Placement> placements = new ArrayList<>();
        for (int task : order) {
            Interval interval = get(task);
            if (Linear.allHold(interval.presence(), values)) {
                placements.add(
                        new Placement(task, values.applyAsLong(interval.start()), values.applyAsLong(interval.end())));
            }
        }
        return Schedule.of(placements);
    }

    /** The other machine's schedule for this one, if each task here is a copy of one there or has a fixed place. */
    public Optional<Schedule> scheduleLike(Disjunctive other, Schedule schedule, Domains domains) {
        Map<List<Object>, Integer> copies = new HashMap<>();
        other.tasks().forEach(task -> copies.put(identity(other.get(task)), task));
        List<Placement> placements = new ArrayList<>();
        for (int task : tasks()) {
            Interval interval = get(task);
            Integer copy = copies.get(identity(interval));
            long start = domains.min(interval.start());
            if (copy != null) {
                schedule.placement(copy).ifPresent(at -> placements.add(new Placement(task, at.start(), at.end())));
            } else if (interval.isSure(domains) && start == domains.max(interval.start())) {
                placements.add(new Placement(task, start, start + interval.minSize(domains)));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(Schedule.of(placements));
    }

    private static List<Object> identity(Interval interval) {
        return List.of(interval.start(), interval.size(), interval.presence());
    }

    public List<Integer> tasks() {
        return IntStream.range(0, size()).boxed().toList();
    }
}
