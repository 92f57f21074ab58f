package org.nomdd.choco;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.shop.CostRange;
import org.nomdd.shop.CostRanges;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;

/** The one encoder of a shop's objective. It bounds each term from below, and {@link ExactCost} does the rest. */
final class ShopCost {
    final CostTerms terms;

    private final Model model;
    private final Formulation formulation;
    private final Objective objective;
    private final CostRanges ranges;
    private final List<Activity> tasks;
    private Optional<IntVar> makespan = Optional.empty();

    ShopCost(Model model, Formulation formulation, long horizon, List<Activity> tasks) {
        this.model = model;
        this.formulation = formulation;
        this.tasks = tasks;
        objective = formulation.objective;
        ranges = new CostRanges(formulation, horizon);
        terms = new CostTerms(model);
    }

    /** One term for the whole objective, which the shop's only machine takes. */
    IntVar addWhole() {
        return terms.add(ranges.total(), 1);
    }

    /** A term for the machine's objective and for these absence costs. */
    IntVar addMachine(MachineProblem machine, List<Long> absence) {
        double absent = absence.stream().mapToDouble(Long::doubleValue).sum();
        return terms.add(ranges.of(machine).plus(1, new CostRange(0, absent)), 1);
    }

    /** Adds the terms that no one machine knows: the greatest ones, jobs, starts, and the absence of these tasks. */
    void addShared(IntPredicate absenceCounts) {
        if (objective.makespanWeight() > 0) {
            makespan = Optional.of(terms.add(ranges.makespan(), objective.makespanWeight()));
            postGreatest(
                    makespan.get(), formulation.lastTasks().mapToObj(tasks::get).toList(), task -> 0);
        }
        if (objective.latenessWeight() > 0) {
            postGreatest(terms.add(ranges.lateness(), objective.latenessWeight()), dueTasks(), this::due);
        }
        if (objective.tardinessWeight() > 0) {
            postGreatest(terms.add(ranges.tardiness(), objective.tardinessWeight()), dueTasks(), this::due);
        }
        formulation.jobCosts.forEach(this::addJob);
        formulation.startCosts.forEach((task, cost) ->
                addCost(cost, tasks.get(task).start(), tasks.get(task).present()));
        for (Activity task : tasks) {
            if (task.isOptional() && absenceCounts.test(task.index())) {
                addIf(task.present().not(), formulation.absenceCost(task.index()));
            }
        }
    }

    /** After {@link #addShared}, the makespan if it counts. The setups to the end state are left to the machines. */
    Optional<IntVar> makespan() {
        return makespan;
    }

    private void addJob(Formulation.JobCost job) {
        List<Activity> steps = job.tasks().stream().map(tasks::get).toList();
        IntVar[] ends = steps.stream().map(Activity::end).toArray(IntVar[]::new);
        IntVar last = model.intVar(
                model.generateName("job"),
                Stream.of(ends).mapToInt(IntVar::getLB).min().orElseThrow(),
                Stream.of(ends).mapToInt(IntVar::getUB).max().orElseThrow(),
                true);
        if (steps.stream().noneMatch(Activity::isOptional)) {
            model.max(last, ends).post();
        } else {
            steps.forEach(step -> step.endBy(last, 0, step.present()));
        }
        BoolVar runs = model.boolVar();
        model.max(runs, steps.stream().map(Activity::present).toArray(BoolVar[]::new))
                .post();
        addCost(job.cost(), last, runs);
    }

    private List<Activity> dueTasks() {
        return tasks.stream()
                .filter(task -> formulation.due(task.index()).isPresent())
                .toList();
    }

    private long due(Activity task) {
        return formulation.due(task.index()).orElseThrow();
    }

    /** {@code greatest >= end - due} for each of the tasks that runs, and at least 0 if none does. */
    private void postGreatest(IntVar greatest, List<Activity> some, ToLongFunction<Activity> due) {
        some.forEach(task -> task.endBy(greatest, -due.applyAsLong(task), task.present()));
        if (greatest.getLB() < 0 && some.stream().allMatch(Activity::isOptional)) {
            BoolVar negative = model.boolVar();
            model.reifyXltC(greatest, 0, negative);
            model.or(Stream.concat(Stream.of(negative.not()), some.stream().map(Activity::present))
                            .toArray(BoolVar[]::new))
                    .post();
        }
    }

    /** A variable that the makespan must reach if any of these activities runs. */
    IntVar addFinish(List<Activity> machine) {
        IntVar last = makespan.orElseThrow();
        IntVar finish = terms.add(new CostRange(last.getLB(), Math.max(0, last.getUB())), 0);
        machine.forEach(activity -> model.impXrelYC(finish, "<=", last, 0, activity.present()));
        return finish;
    }

    /** The machine's objective in Choco's own constraints. */
    void addPlain(MachineProblem machine, List<Activity> activities, IntVar[] successors) {
        Objective own = machine.objective();
        for (int task = 0; task < own.costs().size(); task++) {
            addCost(
                    own.costs().get(task),
                    activities.get(task).end(),
                    activities.get(task).present());
        }
        CostRanges.prices(machine).ifPresent(prices -> addSetups(successors, prices, own.setupWeight()));
    }

    private void addIf(BoolVar condition, long value) {
        if (value != 0) {
            model.arithm(terms.add(new CostRange(0, 1), value), "=", condition).post();
        }
    }

    /** Each rising piece costs for its part before the time, and each falling piece for its part after the time. */
    private void addCost(Cost cost, IntVar time, BoolVar present) {
        long[] times = CostRanges.corners(cost, time.getLB(), time.getUB());
        long base = cost.at(times[0]);
        for (int k = 0; k + 1 < times.length; k++) {
            long slope = cost.slopeAfter(times[k]);
            if (slope > 0) {
                addPiece(time, times[k], times[k + 1], slope, present);
            } else if (slope < 0) {
                addPiece(model.neg(time), -times[k + 1], -times[k], -slope, present);
                base += cost.at(times[k + 1]) - cost.at(times[k]);
            }
        }
        addIf(present, base);
    }

    /** Adds {@code slope * (min(time, to) - from)}, where that is positive. */
    private void addPiece(IntVar time, long from, long to, long slope, BoolVar present) {
        IntVar covered = terms.add(new CostRange(0, (double) (to - from)), slope);
        BoolVar inside = present;
        if (to < time.getUB()) {
            BoolVar partly = model.boolVar();
            model.reifyXltC(covered, covered.getUB(), partly);
            inside = model.boolVar();
            model.min(inside, new BoolVar[] {present, partly}).post();
        }
        model.impXrelYC(time, "<=", covered, (int) from, inside);
    }

    /** The last successor is that of the machine's own state. */
    private void addSetups(IntVar[] successors, Setups setups, long weight) {
        int idle = successors.length - 1;
        for (int from = 0; from <= idle; from++) {
            int[] prices = new int[idle + 1];
            for (int to = 0; to <= idle; to++) {
                if (to != from && successors[from].contains(to)) {
                    long price = from == idle
                            ? setups.fromStart(to)
                            : to == idle ? setups.toEnd(from) : setups.between(from, to);
                    prices[to] = Ints.checked(price, "a setup");
                }
            }
            IntVar term = terms.add(new CostRange(0, IntStream.of(prices).max().orElse(0)), weight);
            model.element(term, prices, successors[from]).post();
        }
    }
}
