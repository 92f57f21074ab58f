package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.maxicp.Constants;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.AbstractCPConstraint;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.NoMdd;
import org.nomdd.model.Objective;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;
import org.nomdd.shop.CostRange;
import org.nomdd.shop.CostRanges;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;

/**
 * {@code total == objective}. While the schedule is open, {@code total >=} the sum of the terms, each of which is at
 * least its true value. Once it is fixed, the total is its cost. The terms alone could fall short of that, since
 * the makespan and the setup costs may prefer different orders of tasks without length at one instant.
 */
final class ShopCost extends AbstractCPConstraint {
    /** MaxiCP's sums and domains hold the difference of two such values in an int. */
    private static final int LIMIT = 1_000_000_000;

    /** {@code value >= end - due} for each present task that has a due date. */
    private record Greatest(CPIntVar value, IntFunction<OptionalLong> due) {}

    /** {@code value >= least}, which grows as the intervals narrow. */
    private record Bounded(CPIntVar value, LongSupplier least) {}

    final CPIntVar total;
    private final ShopIntervals intervals;
    private final CostRanges ranges;
    private final List<CPIntVar> terms = new ArrayList<>();
    private final List<Greatest> greatest = new ArrayList<>();
    private final List<Bounded> bounded = new ArrayList<>();
    private final Optional<CPIntVar> makespan;

    /** The ranges must have passed {@link #requireFit}. */
    ShopCost(ShopIntervals intervals, CostRanges ranges) {
        super(intervals.solver);
        this.intervals = intervals;
        this.ranges = ranges;
        Formulation formulation = intervals.formulation;
        Objective objective = formulation.objective;
        total = variable(ranges.total());
        makespan = addGreatest(objective.makespanWeight(), ranges.makespan(), task -> OptionalLong.of(0));
        addGreatest(objective.latenessWeight(), ranges.lateness(), formulation::due);
        addGreatest(objective.tardinessWeight(), ranges.tardiness(), formulation::due);
        for (int task = 0; task < intervals.tasks.size(); task++) {
            CPIntervalVar interval = intervals.tasks.get(task);
            if (!interval.isPresent()) {
                add(formulation.absenceCost(task), CPFactory.plus(CPFactory.minus(interval.status()), 1));
            }
        }
        for (Formulation.JobCost job : formulation.jobCosts) {
            addBounded(ranges.of(job), job, one -> new Range(one.endMin(), one.endMax()));
        }
        formulation.startCosts.forEach((task, cost) -> addBounded(
                ranges.ofStart(task),
                new Formulation.JobCost(List.of(task), cost),
                one -> new Range(one.startMin(), one.startMax())));
    }

    /** A cost of the last among these times of some tasks. */
    private void addBounded(CostRange range, Formulation.JobCost job, Function<CPIntervalVar, Range> times) {
        List<CPIntervalVar> tasks = intervals.tasks;
        bounded.add(new Bounded(add(1, variable(range)), () -> {
            List<Integer> possible = job.tasks().stream()
                    .filter(task -> !tasks.get(task).isAbsent())
                    .toList();
            return possible.isEmpty()
                    ? 0
                    : new Formulation.JobCost(possible, job.cost())
                            .least(task -> tasks.get(task).isPresent(), task -> times.apply(tasks.get(task)));
        }));
    }

    static void requireFit(CostRange total) {
        if (total.min() < -LIMIT || total.max() > LIMIT) {
            throw new IllegalArgumentException(
                    "objective: the cost may lie anywhere from " + (long) total.min() + " to "
                            + (long) total.max() + ", beyond MaxiCP's limit of +/-" + LIMIT
                            + "; use smaller weights or an earlier horizon");
        }
    }

    private CPIntVar variable(CostRange range) {
        return CPFactory.makeIntVar(getSolver(), (int) range.min(), (int) range.max());
    }

    private CPIntVar add(long weight, CPIntVar term) {
        // Only a term that is always 0 can have a weight beyond the limit.
        terms.add(CPFactory.mul(term, (int) Math.min(weight, LIMIT)));
        return term;
    }

    private Optional<CPIntVar> addGreatest(long weight, CostRange range, IntFunction<OptionalLong> due) {
        if (weight == 0) {
            return Optional.empty();
        }
        CPIntVar value = add(weight, variable(range));
        greatest.add(new Greatest(value, due));
        return Optional.of(value);
    }

    /** A new term, which the machine's constraint must keep at or above its objective. Add each before posting. */
    CPIntVar addMachine(MachineProblem machine) {
        return add(1, variable(ranges.of(machine)));
    }

    /** The makespan, if it counts. It is at least every end; the setups to the end states are left to the machines. */
    Optional<CPIntVar> makespan() {
        return makespan;
    }

    @Override
    public void post() {
        if (!terms.isEmpty()) {
            getSolver().post(CPFactory.le(CPFactory.sum(terms.toArray(CPIntVar[]::new)), total), false);
        }
        Stream.concat(intervals.tasks.stream(), intervals.modes())
                .distinct()
                .forEach(one -> one.propagateOnChange(this));
        greatest.forEach(term -> term.value().propagateOnBoundChange(this));
        propagate();
    }

    @Override
    public void propagate() {
        greatest.forEach(this::narrow);
        bounded.forEach(
                term -> term.value().removeBelow(Math.toIntExact(term.least().getAsLong())));
        intervals.schedule().ifPresent(schedule -> {
            Shop shop = intervals.formulation.shop;
            // The other constraints may still be in the queue, and only a solution has a cost.
            if (!NoMdd.violations(shop, schedule).isEmpty()) {
                throw InconsistencyException.INCONSISTENCY;
            }
            total.fix(Math.toIntExact(NoMdd.cost(shop, intervals.formulation.objective, schedule)));
        });
    }

    private void narrow(Greatest term) {
        for (int task = 0; task < intervals.tasks.size(); task++) {
            CPIntervalVar interval = intervals.tasks.get(task);
            term.due().apply(task).ifPresent(due -> {
                interval.setEndMax(MaxiCpHost.time(term.value().max() + due));
                if (interval.isPresent()
                        && interval.endMin() - due > term.value().min()) {
                    term.value().removeBelow(Math.toIntExact(interval.endMin() - due));
                }
            });
        }
    }

    @Override
    public int priority() {
        return Constants.PIORITY_MEDIUM;
    }
}
