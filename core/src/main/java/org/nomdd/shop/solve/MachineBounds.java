package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;

/**
 * Bounds from each machine's own optimum, with the operations that have no other, between their heads and tails. The
 * sums, the makespan and the lateness are bounded apart. Where nothing ties the machines, this solves the shop.
 */
final class MachineBounds extends Worker {
    private static final long FIRST_EFFORT = 1 << 18;

    /** A machine is given up when it would take more than this, which would hold up a whole round. */
    private static final long MOST_EFFORT = 1L << 31;

    private enum Term {
        MAKESPAN,
        LATENESS,
        SUMS
    }

    /** One machine under one term. It is solved again with four times the effort until it is proved. */
    private static final class Part {
        final Term term;
        final int machine;
        long effort = FIRST_EFFORT;
        long bound = -Times.NEVER;
        Schedule schedule = Schedule.of(List.of());

        Part(Term term, int machine) {
            this.term = term;
            this.machine = machine;
        }
    }

    private final Routings routings;
    private final long[] deadlines;
    private final Map<Term, long[]> dues = new EnumMap<>(Term.class);
    private final Map<Term, List<Part>> parts = new EnumMap<>(Term.class);
    private final Deque<Part> open = new ArrayDeque<>();
    private final Budget budget;

    MachineBounds(Operations operations, Budget budget) {
        super(operations, budget);
        this.budget = budget;
        routings = operations.routings;
        deadlines = routings.dues(op -> Arrays.stream(operations.modes[op])
                .mapToLong(mode -> mode.deadline)
                .max()
                .orElseThrow());
        if (operations.objective.makespanWeight() > 0) {
            dues.put(Term.MAKESPAN, routings.dues(op -> 0));
        }
        if (operations.hasDueDates()) {
            dues.put(Term.LATENESS, routings.dues(op -> operations.due[op]));
        }
        for (Term term : Term.values()) {
            if (term == Term.SUMS ? operations.hasSums || dues.isEmpty() : dues.containsKey(term)) {
                List<Part> own = IntStream.range(0, operations.machines)
                        .mapToObj(machine -> new Part(term, machine))
                        .toList();
                parts.put(term, own);
                open.addAll(own);
            }
        }
    }

    @Override
    void advance(Known known, long until) {
        long turn = until - meter.work();
        for (int left = open.size(); left > 0 && meter.work() < until && sums < Times.NEVER; left--) {
            Part part = open.remove();
            // A long solve waits until turns are long enough for it.
            if (part.effort > Math.max(FIRST_EFFORT, 16 * turn) || (!solve(part) && part.effort <= MOST_EFFORT)) {
                open.add(part);
            }
        }
        finished = open.isEmpty();
        if (sums < Times.NEVER) {
            addUp();
        }
        if (routings.arcs == 0 || finished) {
            parts.values()
                    .forEach(own ->
                            offerIfValid(own.stream().map(part -> part.schedule).toList()));
        }
    }

    private void addUp() {
        if (parts.containsKey(Term.SUMS)) {
            sums = LoadBounds.leastCostOfJobs(operations);
            for (int op = 0; op < operations.size; op++) {
                sums = Math.addExact(sums, operations.modes[op].length > 1 ? LoadBounds.leastCost(operations, op) : 0);
            }
            for (Part part : parts.getOrDefault(Term.SUMS, List.of())) {
                long alone = Arrays.stream(operations.stations[part.machine].owner)
                        .distinct()
                        .filter(op -> isOnly(op, part.machine))
                        .mapToLong(op -> LoadBounds.leastCost(operations, op))
                        .reduce(0, Math::addExact);
                sums = Math.addExact(sums, Math.max(alone, part.bound));
            }
        }
        long makespan = greatest(Term.MAKESPAN);
        long lateness = greatest(Term.LATENESS);
        if (Math.min(makespan, lateness) > -Times.NEVER) {
            maxima = Math.addExact(
                    Math.multiplyExact(operations.objective.makespanWeight(), makespan),
                    operations.costOfLateness(lateness));
        }
    }

    private long greatest(Term term) {
        return parts.getOrDefault(term, List.of()).stream()
                .mapToLong(part -> part.bound)
                .max()
                .orElse(0);
    }

    private boolean isOnly(int op, int machine) {
        return operations.modes[op].length == 1 && operations.modes[op][0].machine == machine;
    }

    /** Returns whether there is nothing more to learn from the part. */
    private boolean solve(Part part) {
        Station station = operations.stations[part.machine];
        int[] owner = station.owner;
        long[] due = dues.getOrDefault(part.term, deadlines);
        IntPredicate counts = task -> isOnly(owner[task], part.machine)
                && operations.modes[owner[task]][0].task == task
                && (part.term == Term.SUMS
                        || (!operations.optional[owner[task]] && Math.abs(due[owner[task]]) <= Task.TIME_LIMIT));
        meter.add(owner.length);
        if (IntStream.range(0, owner.length).noneMatch(counts)) {
            return true;
        }
        // With setups the other tasks stay too, since a way round by one of them may be shorter.
        int[] tasks = IntStream.range(0, owner.length)
                .filter(task -> station.hasSetups() || counts.test(task))
                .toArray();
        SingleMachine single = new SingleMachine(station.problem, tasks, task -> {
            Task own = station.problem.problem().tasks().get(task);
            return SingleMachine.within(
                    counts.test(task) ? own.withOptional(operations.optional[owner[task]]) : own,
                    routings.heads[owner[task]],
                    deadlines[owner[task]]);
        });
        Objective objective = part.term == Term.SUMS
                ? single.objective(task -> counts.test(task) ? single.ownCost(task) : Cost.zero())
                        .plus(Objective.absence(
                                single.each(task -> counts.test(task) ? operations.absenceCost[owner[task]] : 0)))
                : part.term == Term.MAKESPAN && routings.arcs == 0
                        ? Objective.makespan()
                        : Objective.maxLateness(
                                single.each(task -> counts.test(task) ? due[owner[task]] : Objective.NO_DUE_DATE));
        Incumbent solution = single.solve(objective, part.effort, meter, budget);
        if (solution.isProved() && solution.schedule().isEmpty()) {
            sums = Times.NEVER;
        }
        part.effort *= 4;
        part.bound = Math.max(part.bound, solution.bound().orElse(part.bound));
        part.schedule = solution.schedule().map(single::restore).orElse(part.schedule);
        // A machine that is done within the greatest bound cannot raise it.
        return solution.isProved()
                || (part.term != Term.SUMS && routings.arcs > 0 && solution.cutoff() <= greatest(part.term));
    }
}
