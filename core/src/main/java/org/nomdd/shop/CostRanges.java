package org.nomdd.shop;

import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/**
 * The finite ranges that a host needs for the terms of an objective. Each holds 0, and the term's value in every
 * solution that ends by the horizon. A sum stops at {@link Task#TIME_LIMIT}, which a host must refuse.
 */
public record CostRanges(Formulation formulation, long horizon) {
    private static final Range ZERO = new Range(0, 0);

    /** The whole objective. It holds every weighted term too. */
    public Range total() {
        Objective objective = formulation.objective;
        Range sum = plus(ZERO, objective.makespanWeight(), makespan());
        sum = plus(sum, objective.latenessWeight(), lateness());
        sum = plus(sum, objective.tardinessWeight(), tardiness());
        for (MachineProblem machine : formulation.machines) {
            sum = plus(sum, 1, of(machine));
        }
        for (int task = 0; task < formulation.shop.tasks().size(); task++) {
            boolean optional = formulation.shop.tasks().get(task).isOptional();
            sum = plus(sum, formulation.absenceCost(task), new Range(0, optional ? 1 : 0));
        }
        return sum;
    }

    /** One machine's objective. */
    public Range of(MachineProblem machine) {
        Objective objective = machine.objective();
        Range sum = ZERO;
        for (int task = 0; task < objective.costs().size(); task++) {
            Cost cost = objective.costs().get(task);
            Range ends = ends(machine.problem().tasks().get(task));
            LongStream corners = cost.breakpoints().stream().mapToLong(Long::longValue);
            sum = plus(
                    sum,
                    1,
                    hull(LongStream.concat(corners, LongStream.of(ends.min(), ends.max()))
                            .filter(time -> ends.min() <= time && time <= ends.max())
                            .map(cost::at)));
        }
        Setups prices = objective.setupPrices().or(machine.problem()::setups).orElse(null);
        if (prices != null && objective.setupWeight() > 0) {
            for (long setup : Horizon.longestSetupsInto(prices)) {
                sum = plus(sum, objective.setupWeight(), new Range(0, setup));
            }
            sum = plus(sum, objective.setupWeight(), new Range(0, longestToEnd(prices)));
        }
        return sum;
    }

    /** The makespan, with the setups to the end states. */
    public Range makespan() {
        return hull(formulation.machines.stream().map(MachineProblem::problem).flatMapToLong(problem -> {
            WorkingTime working = new WorkingTime(problem.breaks());
            long closing = problem.setups().map(CostRanges::longestToEnd).orElse(0L);
            return problem.tasks().stream()
                    .map(this::ends)
                    .flatMapToLong(ends -> LongStream.of(
                            ends.min(), closing == 0 ? ends.max() : working.last(working.of(ends.max()) + closing)));
        }));
    }

    /** The greatest lateness. */
    public Range lateness() {
        return hull(IntStream.range(0, formulation.shop.tasks().size()).boxed().flatMapToLong(task -> {
            Range ends = ends(formulation.shop.tasks().get(task));
            return formulation.due(task).stream().flatMap(due -> LongStream.of(ends.min() - due, ends.max() - due));
        }));
    }

    /** The greatest tardiness. */
    public Range tardiness() {
        return new Range(0, lateness().max());
    }

    /** The longest setup to the end state. */
    public static long longestToEnd(Setups setups) {
        return IntStream.range(0, setups.size()).mapToLong(setups::toEnd).reduce(0, Math::max);
    }

    private Range ends(Task task) {
        long last = Math.min(horizon, task.deadline().orElse(horizon));
        return new Range(Math.min(task.release() + task.duration(), last), last);
    }

    private static Range hull(LongStream values) {
        LongSummaryStatistics all = values.summaryStatistics();
        return new Range(Math.min(0, all.getMin()), Math.max(0, all.getMax()));
    }

    private static Range plus(Range sum, long weight, Range term) {
        return new Range(
                -add(-sum.min(), weight, -Math.max(term.min(), -Task.TIME_LIMIT)), add(sum.max(), weight, term.max()));
    }

    private static long add(long sum, long weight, long term) {
        return weight > 0 && term > (Task.TIME_LIMIT - sum) / weight ? Task.TIME_LIMIT : sum + weight * term;
    }
}
