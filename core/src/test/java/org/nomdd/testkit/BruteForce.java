package org.nomdd.testkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** The definition of the problem, run as it is written: every order, every start, every duration. */
public final class BruteForce {
    private BruteForce() {}

    /** Every solution as a sequence. Tasks of length zero at one instant appear in each of their valid orders. */
    public static List<List<Placement>> sequences(Problem problem) {
        List<List<Placement>> found = new ArrayList<>();
        extend(problem, new ArrayList<>(), sequence -> found.add(List.copyOf(sequence)));
        return found;
    }

    /** Every solution as times, once each. */
    public static List<Schedule> schedules(Problem problem) {
        Set<List<Placement>> seen = new HashSet<>();
        return sequences(problem).stream()
                .filter(sequence -> seen.add(byTask(sequence)))
                .map(Schedule::of)
                .toList();
    }

    /** The placements in task order, which is the same for all sequences with the same times. */
    public static List<Placement> byTask(List<Placement> placements) {
        return placements.stream()
                .sorted(Comparator.comparingInt(Placement::task))
                .toList();
    }

    /** The least value of the objective, if there is a solution. */
    public static OptionalLong optimum(Problem problem, Objective objective) {
        return sequences(problem).stream()
                .mapToLong(sequence -> cost(problem, objective, sequence))
                .min();
    }

    private static void extend(Problem problem, List<Placement> prefix, Consumer<List<Placement>> found) {
        long free = prefix.isEmpty()
                ? Long.MIN_VALUE
                : prefix.get(prefix.size() - 1).end();
        boolean complete = true;
        for (int index = 0; index < problem.tasks().size(); index++) {
            Task task = problem.tasks().get(index);
            if (position(prefix, index) >= 0) {
                continue;
            }
            complete &= task.isOptional();
            long deadline = task.deadline().orElseThrow();
            for (long start = Math.max(free, task.release()); start <= deadline; start++) {
                long longest = task.isPausable() ? deadline - start : Math.min(deadline - start, task.maxDuration());
                for (long end = start + task.duration(); end <= start + longest; end++) {
                    if (fits(problem.breaks(), task, start, end)) {
                        prefix.add(new Placement(index, start, end));
                        extend(problem, prefix, found);
                        prefix.remove(prefix.size() - 1);
                    }
                }
            }
        }
        if (complete && isValid(problem, prefix)) {
            found.accept(prefix);
        }
    }

    /** Whether the task can run from {@code start} to {@code end}, whatever its window. */
    public static boolean fits(Breaks breaks, Task task, long start, long end) {
        long work = end - start;
        for (long time = start; breaks.size() > 0 && time < end; time++) {
            work -= isOff(breaks, time) ? 1 : 0;
        }
        boolean outside = start == end
                ? !isOff(breaks, start - 1) || !isOff(breaks, start)
                : !isOff(breaks, start) && !isOff(breaks, end - 1);
        return outside
                && (task.isPausable() || work == end - start)
                && task.duration() <= work
                && work <= task.maxDuration();
    }

    /** When a setup that begins at {@code from} is done. */
    public static long afterSetup(Breaks breaks, long from, long setup) {
        long time = from;
        long left = setup;
        for (; breaks.size() > 0 && left > 0; time++) {
            left -= isOff(breaks, time) ? 0 : 1;
        }
        return time + left;
    }

    private static boolean isOff(Breaks breaks, long time) {
        for (int k = 0; k < breaks.size(); k++) {
            if (breaks.start(k) <= time && time < breaks.end(k)) {
                return true;
            }
        }
        return false;
    }

    /** Where the task stands in the sequence, or -1. */
    public static int position(List<Placement> sequence, int task) {
        for (int at = 0; at < sequence.size(); at++) {
            if (sequence.get(at).task() == task) {
                return at;
            }
        }
        return -1;
    }

    /** Whether the sequence keeps the precedences and the setups. */
    public static boolean isValid(Problem problem, List<Placement> sequence) {
        for (Precedence precedence : problem.precedences()) {
            int after = position(sequence, precedence.after());
            if (after >= 0 && position(sequence, precedence.before()) >= after) {
                return false;
            }
        }
        return problem.setups()
                .map(setups -> meets(setups, problem.breaks(), sequence))
                .orElse(true);
    }

    private static boolean meets(Setups setups, Breaks breaks, List<Placement> sequence) {
        boolean all = setups.rule() == Setups.Rule.ALL;
        for (int i = 0; i < sequence.size(); i++) {
            Placement a = sequence.get(i);
            long ready = setups.startTime().isEmpty()
                    ? a.start()
                    : afterSetup(breaks, setups.startTime().getAsLong(), setups.fromStart(a.task()));
            long atEnd = afterSetup(breaks, a.end(), setups.toEnd(a.task()));
            if (((all || i == 0) && a.start() < ready)
                    || ((all || i == sequence.size() - 1)
                            && atEnd > setups.endDeadline().orElse(atEnd))) {
                return false;
            }
            for (int j = i + 1; j < sequence.size() && (all || j == i + 1); j++) {
                if (afterSetup(
                                breaks,
                                a.end(),
                                setups.between(a.task(), sequence.get(j).task()))
                        > sequence.get(j).start()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The value of a solution's times: the least over the valid orders of its ties. */
    public static long cost(Problem problem, Objective objective, Schedule schedule) {
        List<Long> costs = new ArrayList<>();
        permute(new ArrayList<>(), schedule.sequence(), sequence -> {
            if (isValid(problem, sequence)) {
                costs.add(cost(problem, objective, sequence));
            }
        });
        return costs.stream().min(Long::compare).orElseThrow();
    }

    private static void permute(List<Placement> prefix, List<Placement> all, Consumer<List<Placement>> found) {
        if (prefix.size() == all.size()) {
            found.accept(prefix);
        }
        for (Placement next : all) {
            if (!prefix.contains(next)
                    && (prefix.isEmpty() || prefix.get(prefix.size() - 1).end() <= next.start())) {
                prefix.add(next);
                permute(prefix, all, found);
                prefix.remove(prefix.size() - 1);
            }
        }
    }

    /** The value of one sequence. */
    public static long cost(Problem problem, Objective objective, List<Placement> sequence) {
        long sum = 0;
        for (int task = 0; task < objective.absenceCosts().size(); task++) {
            sum += position(sequence, task) < 0 ? objective.absenceCosts().get(task) : 0;
        }
        if (sequence.isEmpty()) {
            return sum;
        }
        Setups times = problem.setups()
                .orElseGet(() -> Setups.byFamily(new int[problem.tasks().size()], new long[1][1]));
        Setups prices = objective.setupPrices().orElse(times);
        int last = sequence.size() - 1;
        long makespan = Long.MIN_VALUE;
        long price = prices.fromStart(sequence.get(0).task());
        for (int at = 0; at <= last; at++) {
            int task = sequence.get(at).task();
            if (at == last || times.rule() == Setups.Rule.ALL) {
                makespan = Math.max(
                        makespan, afterSetup(problem.breaks(), sequence.get(at).end(), times.toEnd(task)));
            }
            sum += objective.costs().isEmpty()
                    ? 0
                    : objective.costs().get(task).at(sequence.get(at).end());
            price += at == last
                    ? prices.toEnd(task)
                    : prices.between(task, sequence.get(at + 1).task());
        }
        return sum
                + objective.setupWeight() * price
                + objective.makespanWeight() * makespan
                + costOfLateness(objective, sequence);
    }

    /** The weighted greatest lateness and tardiness of the present tasks. */
    public static long costOfLateness(Objective objective, List<Placement> present) {
        long lateness = present.stream()
                .filter(at ->
                        !objective.dueDates().isEmpty() && objective.dueDates().get(at.task()) != Objective.NO_DUE_DATE)
                .mapToLong(at -> at.end() - objective.dueDates().get(at.task()))
                .max()
                .orElse(0);
        return objective.latenessWeight() * lateness + objective.tardinessWeight() * Math.max(0, lateness);
    }
}
