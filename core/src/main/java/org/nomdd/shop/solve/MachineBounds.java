package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.shop.MachineProblem;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Meter;

/**
 * Bounds from each machine alone, with the operations that have no other, in the windows that their routings leave
 * them. The sums, the makespan and the lateness are bounded apart. Where nothing ties the machines, this solves them.
 */
final class MachineBounds {
    private final Operations operations;
    private final Routings routings;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private final Meter meter;
    private final long[] heads;
    private final long[] deadlines;
    private final List<Schedule> schedules = new ArrayList<>();
    private long effort;
    private boolean exhausted;

    MachineBounds(Operations operations, Routings routings, Incumbent incumbent, LowerBounds bounds, Meter meter) {
        this.bounds = bounds;
        this.operations = operations;
        this.routings = routings;
        this.incumbent = incumbent;
        this.meter = meter;
        heads = routings.heads();
        deadlines = routings.dues(op -> Arrays.stream(operations.modes[op])
                .mapToLong(mode -> mode.deadline)
                .max()
                .orElseThrow());
    }

    /** Spends about this much work on each term, unless every machine is solved already. */
    void run(long work) {
        if (exhausted) {
            return;
        }
        effort = work / Math.max(1, operations.machines);
        exhausted = true;
        long weight = operations.objective.makespanWeight();
        long makespan = weight == 0
                ? 0
                : peak(routings.dues(op -> 0), operations.shop.lags().isEmpty());
        long lateness = operations.hasDueDates() ? peak(routings.dues(op -> operations.due[op]), false) : 0;
        bounds.raiseMaxima(Math.addExact(Math.multiplyExact(weight, makespan), operations.costOfLateness(lateness)));
        bounds.raiseSums(operations.hasSums() || (weight == 0 && !operations.hasDueDates()) ? sums() : 0);
    }

    private long sums() {
        long sum = IntStream.range(0, operations.size)
                .filter(op -> operations.modes[op].length > 1)
                .mapToLong(this::leastCost)
                .reduce(0, Math::addExact);
        for (int machine = 0; machine < operations.machines; machine++) {
            int[] owner = operations.owner[machine];
            IntPredicate own = task -> operations.modes[owner[task]].length == 1;
            SingleMachine single = part(machine, own);
            Objective objective = single.objective(task -> own.test(task) ? single.ownCost(task) : Cost.zero())
                    .plus(Objective.absence(
                            single.each(task -> own.test(task) ? operations.absenceCost[owner[task]] : 0)));
            long trivial = Arrays.stream(single.each(task -> own.test(task) ? leastCost(owner[task]) : 0))
                    .reduce(0, Math::addExact);
            sum = Math.addExact(sum, Math.max(trivial, solve(single, objective).orElse(trivial)));
        }
        offer();
        return sum;
    }

    private long leastCost(int op) {
        long least = operations.optional[op] ? operations.absenceCost[op] : Long.MAX_VALUE;
        for (Alternative mode : operations.modes[op]) {
            least = Math.min(least, mode.leastCost(Math.max(heads[op], mode.release) + mode.duration, mode.deadline));
        }
        return least;
    }

    /** A bound on the greatest {@code end - due}, which with all dues at 0 is one on the makespan. */
    private long peak(long[] dues, boolean isMakespan) {
        int[] due = IntStream.range(0, dues.length)
                .filter(op -> dues[op] < Times.LATEST)
                .toArray();
        int[] sure = Arrays.stream(due).filter(op -> !operations.optional[op]).toArray();
        LongSummaryStatistics alone = Arrays.stream(sure.length == 0 ? due : sure)
                .mapToLong(op -> heads[op] + operations.leastDuration(op) - dues[op])
                .summaryStatistics();
        if (sure.length == 0) {
            return Math.min(0, alone.getMin());
        }
        // Some machine does at least the mean of their work, after the first head.
        long work = Arrays.stream(sure).mapToLong(operations::leastDuration).sum();
        long peak = Math.max(
                alone.getMax(),
                Arrays.stream(sure).mapToLong(op -> heads[op]).min().orElseThrow()
                        - Math.floorDiv(-work, operations.machines)
                        - Arrays.stream(sure).mapToLong(op -> dues[op]).max().orElseThrow());
        for (int machine = 0; machine < operations.machines; machine++) {
            int[] owner = operations.owner[machine];
            SingleMachine single =
                    part(machine, task -> operations.isSure(owner[task]) && dues[owner[task]] < Times.LATEST);
            long[] own = single.each(task -> dues[owner[task]]);
            if (Arrays.stream(own).allMatch(time -> Math.abs(time) <= Task.TIME_LIMIT)
                    && !single.problem.tasks().stream().allMatch(Task::isOptional)) {
                peak = Math.max(
                        peak,
                        solve(single, isMakespan ? Objective.makespan() : Objective.maxLateness(own))
                                .orElse(peak));
            } else {
                schedules.add(Schedule.of(List.of()));
            }
        }
        offer();
        return peak;
    }

    /** The tasks that count. With setups the others stay too, since a way round by one of them may be shorter. */
    private SingleMachine part(int machine, IntPredicate counts) {
        MachineProblem whole = operations.problems.get(machine);
        int[] owner = operations.owner[machine];
        int[] tasks = IntStream.range(0, owner.length)
                .filter(task -> operations.hasSetups(machine) || counts.test(task))
                .toArray();
        meter.add((long) Meter.PER_OBJECT * Meter.PER_OBJECT * owner.length);
        return new SingleMachine(
                whole,
                tasks,
                task -> SingleMachine.within(
                        whole.problem().tasks().get(task), heads[owner[task]], deadlines[owner[task]]));
    }

    private OptionalLong solve(SingleMachine single, Objective objective) {
        Incumbent solution = single.solve(objective, effort, meter);
        if (solution.isProved() && solution.schedule().isEmpty()) {
            incumbent.raise(Times.NEVER);
        }
        exhausted &= solution.isProved();
        schedules.add(solution.schedule().map(single::restore).orElse(Schedule.of(List.of())));
        return solution.bound();
    }

    private void offer() {
        operations.offerIfValid(schedules, incumbent);
        schedules.clear();
    }
}
