package org.nomdd.testkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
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
                for (long end = start + task.duration(); end <= Math.min(deadline, start + task.maxDuration()); end++) {
                    prefix.add(new Placement(index, start, end));
                    extend(problem, prefix, found);
                    prefix.remove(prefix.size() - 1);
                }
            }
        }
        if (complete && isValid(problem, prefix)) {
            found.accept(prefix);
        }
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

    private static boolean isValid(Problem problem, List<Placement> sequence) {
        for (Precedence precedence : problem.precedences()) {
            int after = position(sequence, precedence.after());
            if (after >= 0 && position(sequence, precedence.before()) >= after) {
                return false;
            }
        }
        return problem.setups().map(setups -> meets(setups, sequence)).orElse(true);
    }

    private static boolean meets(Setups setups, List<Placement> sequence) {
        boolean all = setups.rule() == Setups.Rule.ALL;
        for (int i = 0; i < sequence.size(); i++) {
            Placement a = sequence.get(i);
            long afterSetup = a.start() - setups.fromStart(a.task());
            long atEnd = a.end() + setups.toEnd(a.task());
            if (((all || i == 0) && afterSetup < setups.startTime().orElse(afterSetup))
                    || ((all || i == sequence.size() - 1)
                            && atEnd > setups.endDeadline().orElse(atEnd))) {
                return false;
            }
            for (int j = i + 1; j < sequence.size() && (all || j == i + 1); j++) {
                if (a.end() + setups.between(a.task(), sequence.get(j).task())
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
        if (sequence.isEmpty()) {
            return 0;
        }
        Setups times = problem.setups()
                .orElseGet(() -> Setups.byFamily(new int[problem.tasks().size()], new long[1][1]));
        Setups prices = objective.setupPrices().orElse(times);
        int last = sequence.size() - 1;
        long makespan = Long.MIN_VALUE;
        long sum = 0;
        long price = prices.fromStart(sequence.get(0).task());
        for (int at = 0; at <= last; at++) {
            int task = sequence.get(at).task();
            if (at == last || times.rule() == Setups.Rule.ALL) {
                makespan = Math.max(makespan, sequence.get(at).end() + times.toEnd(task));
            }
            sum += objective.costs().isEmpty()
                    ? 0
                    : objective.costs().get(task).at(sequence.get(at).end());
            price += at == last
                    ? prices.toEnd(task)
                    : prices.between(task, sequence.get(at + 1).task());
        }
        return switch (objective.kind()) {
            case MAKESPAN -> makespan;
            case END_COSTS -> sum;
            case SETUP_COST -> price;
        };
    }
}
