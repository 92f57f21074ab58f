package org.nomdd.shop;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** The finite ranges that a host needs for the terms of an objective, over the solutions that end by the horizon. */
public record CostRanges(Formulation formulation, long horizon) {
    /** The whole objective. It holds every weighted term too. */
    public CostRange total() {
        Objective objective = formulation.objective;
        CostRange sum = CostRange.ZERO
                .plus(objective.makespanWeight(), makespan())
                .plus(objective.latenessWeight(), lateness())
                .plus(objective.tardinessWeight(), tardiness());
        for (MachineProblem machine : formulation.machines) {
            sum = sum.plus(1, of(machine));
        }
        for (int task = 0; task < formulation.shop.tasks().size(); task++) {
            sum = sum.plus(
                    formulation.absenceCost(task), new CostRange(0, task(task).isOptional() ? 1 : 0));
        }
        for (Formulation.JobCost job : formulation.jobCosts) {
            sum = sum.plus(1, of(job));
        }
        for (int task : formulation.startCosts.keySet()) {
            sum = sum.plus(1, ofStart(task));
        }
        return sum;
    }

    /** The cost of a job. */
    public CostRange of(Formulation.JobCost job) {
        List<Task> tasks = job.tasks().stream().map(this::task).toList();
        return of(
                job.cost(),
                tasks.stream().mapToLong(CostRanges::firstEnd).min().orElseThrow(),
                tasks.stream().mapToLong(this::lastEnd).max().orElseThrow());
    }

    /** The cost of the task's start. */
    public CostRange ofStart(int task) {
        return of(
                formulation.startCosts.getOrDefault(task, Cost.zero()),
                task(task).release(),
                lastEnd(task(task)));
    }

    /** The values of a cost from one time to another, and the 0 of an absent task. */
    private static CostRange of(Cost cost, long first, long last) {
        if (first > last) {
            return CostRange.ZERO;
        }
        LongSummaryStatistics values =
                LongStream.of(corners(cost, first, last)).map(cost::at).summaryStatistics();
        return CostRange.ZERO.plus(1, new CostRange((double) values.getMin(), (double) values.getMax()));
    }

    /** The machine's end costs and setup costs. */
    public CostRange of(MachineProblem machine) {
        CostRange sum = CostRange.ZERO;
        List<Cost> costs = machine.objective().costs();
        for (int task = 0; task < costs.size(); task++) {
            Task work = machine.problem().tasks().get(task);
            sum = sum.plus(1, of(costs.get(task), firstEnd(work), lastEnd(work)));
        }
        double setups = prices(machine).map(CostRanges::dearestSequence).orElse(0.0);
        return sum.plus(machine.objective().setupWeight(), new CostRange(0, setups));
    }

    /** The makespan, with the setups to the end states. */
    public CostRange makespan() {
        CostRange ends = greatest(task -> OptionalLong.of(0));
        long done = (long) ends.max();
        for (MachineProblem machine : formulation.machines) {
            long closing = machine.longestClosing();
            if (closing > 0) {
                WorkingTime working = new WorkingTime(machine.problem().breaks());
                done = Math.max(done, working.last(working.of((long) ends.max()) + closing));
            }
        }
        return new CostRange(ends.min(), (double) done);
    }

    /** The greatest lateness. */
    public CostRange lateness() {
        return greatest(formulation::due);
    }

    /** The greatest tardiness. */
    public CostRange tardiness() {
        return new CostRange(0, lateness().max());
    }

    /** The greatest {@code end - due}. It starts from the mandatory tasks, as an optional one may be due far later. */
    private CostRange greatest(IntFunction<OptionalLong> due) {
        int[] counted = IntStream.range(0, formulation.shop.tasks().size())
                .filter(task -> due.apply(task).isPresent() && fits(task(task)))
                .toArray();
        IntToLongFunction least = task -> firstEnd(task(task)) - due.apply(task).orElseThrow();
        long min = IntStream.of(counted)
                .filter(task -> !task(task).isOptional())
                .mapToLong(least)
                .max()
                .orElseGet(() -> IntStream.of(counted).mapToLong(least).reduce(0, Math::min));
        long max = IntStream.of(counted)
                .mapToLong(task -> lastEnd(task(task)) - due.apply(task).orElseThrow())
                .reduce(0, Math::max);
        return new CostRange((double) min, (double) max);
    }

    private Task task(int index) {
        return formulation.shop.tasks().get(index);
    }

    private boolean fits(Task task) {
        return firstEnd(task) <= lastEnd(task);
    }

    private static long firstEnd(Task task) {
        return task.release() + task.duration();
    }

    private long lastEnd(Task task) {
        return Math.min(horizon, task.deadline().orElse(horizon));
    }

    /** The prices of the machine's changeovers before their weight, if they count. */
    public static Optional<Setups> prices(MachineProblem machine) {
        Objective own = machine.objective();
        return own.setupWeight() == 0 ? Optional.empty() : own.setupPrices().or(machine.problem()::setups);
    }

    private static double dearestSequence(Setups prices) {
        return (double) longestToEnd(prices)
                + LongStream.of(Horizon.longestSetupsInto(prices))
                        .asDoubleStream()
                        .sum();
    }

    /** The longest setup to the end state. */
    public static long longestToEnd(Setups setups) {
        return IntStream.range(0, setups.size()).mapToLong(setups::toEnd).reduce(0, Math::max);
    }

    /** The first and the last end, and the cost's breakpoints between them, increasing. */
    public static long[] corners(Cost cost, long first, long last) {
        LongStream inner =
                cost.breakpoints().stream().mapToLong(Long::longValue).filter(time -> first < time && time < last);
        return LongStream.concat(LongStream.of(first, last), inner)
                .sorted()
                .distinct()
                .toArray();
    }
}
