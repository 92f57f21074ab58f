package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.chocosolver.util.tools.ArrayUtils;
import org.nomdd.NoMdd;
import org.nomdd.choco.ChocoShop;
import org.nomdd.choco.PairSearch;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/**
 * A shop in Choco, beside constraints that only the host is told of.
 *
 * @param shop mandatory tasks of fixed length, each with one machine and without a deadline
 * @param objective a sum of end costs that are convex and never negative
 * @param sides the other constraints
 */
record SideModel(Shop shop, Objective objective, List<SideConstraint> sides) {
    private static final int RECURSIVE_MINIMISATION = 2;

    static SideModel oneMachine(List<org.nomdd.model.Task> tasks, List<Cost> costs, List<SideConstraint> sides) {
        return new SideModel(Shop.of(Problem.of(tasks)), Objective.sum(costs), sides);
    }

    Trial withNomdd(int seconds) {
        long begin = System.nanoTime();
        Model model = new Model(SettingsBuilder.prod().build());
        ChocoShop posted =
                ChocoShop.builder(model, shop, objective).horizon(horizon()).post();
        IntVar[] starts = tasks().mapToObj(posted::start).toArray(IntVar[]::new);
        sides.forEach(side -> side.post(model, starts));
        model.getSolver().setSearch(posted.search());
        return minimise(posted.cost(), starts, begin, seconds);
    }

    /** A Boolean for each pair, and a variable for each task's cost, on which the searches branch. No lags. */
    Trial plain(PlainSearch search, int seconds) {
        long begin = System.nanoTime();
        Model model = new Model(SettingsBuilder.prod()
                .setLCG(search.learns())
                .setIntVarLazyLitWithWeakBounds(true)
                .setSatCCMinMode(RECURSIVE_MINIMISATION)
                .build());
        int horizon = horizon();
        IntVar[] starts = tasks().mapToObj(task ->
                        model.intVar(Math.toIntExact(shop.tasks().get(task).release()), horizon - duration(task), true))
                .toArray(IntVar[]::new);
        Task[] tasks =
                tasks().mapToObj(task -> new Task(starts[task], duration(task))).toArray(Task[]::new);
        sides.forEach(side -> side.post(model, starts));
        List<PairSearch.Pair> pairs = new ArrayList<>();
        for (Shop.Machine machine : shop.machines()) {
            for (Mode mode : machine.modes()) {
                int one = mode.task();
                machine.modes().subList(0, mode.position()).stream()
                        .mapToInt(Mode::task)
                        .forEach(other -> {
                            BoolVar earlier = model.boolVar();
                            model.impXrelYC(starts[one], "<=", starts[other], -duration(one), earlier);
                            model.impXrelYC(starts[other], "<=", starts[one], -duration(other), earlier.not());
                            pairs.add(new PairSearch.Pair(tasks[one], tasks[other], earlier));
                        });
            }
        }
        IntVar[] terms = tasks().mapToObj(task -> term(task, starts[task])).toArray(IntVar[]::new);
        IntVar total = model.intVar(0, Stream.of(terms).mapToInt(IntVar::getUB).reduce(0, Math::addExact), true);
        model.sum(terms, "<=", total).post();
        search.install(model.getSolver(), pairs, terms, ArrayUtils.append(terms, starts, new IntVar[] {total}));
        return minimise(total, starts, begin, seconds);
    }

    private IntStream tasks() {
        return IntStream.range(0, shop.tasks().size());
    }

    private int duration(int task) {
        return Math.toIntExact(shop.tasks().get(task).duration());
    }

    /** Room for all tasks in a row after the last due date, with every lag waited out. */
    private int horizon() {
        int lags = sides.stream()
                .mapToInt(side ->
                        side instanceof SideConstraint.Lag lag ? Math.max(0, lag.lag() - duration(lag.first())) : 0)
                .sum();
        return Math.toIntExact(NoMdd.horizon(shop, objective) + lags);
    }

    /** A convex cost is the greatest of its pieces. */
    private IntVar term(int task, IntVar start) {
        Cost cost = objective.costs().get(task);
        long length = duration(task);
        IntVar term = start.getModel()
                .intVar(
                        0,
                        Math.toIntExact(Math.max(cost.at(start.getLB() + length), cost.at(start.getUB() + length))),
                        true);
        Stream.concat(Stream.of(0L), cost.breakpoints().stream()).forEach(time -> {
            int slope = Math.toIntExact(cost.slopeAfter(time));
            int atZero = Math.toIntExact(cost.at(time) + slope * (length - time));
            start.getModel()
                    .scalar(new IntVar[] {term, start}, new int[] {1, -slope}, ">=", atZero)
                    .post();
        });
        return term;
    }

    /** The cost of these starts. It throws if they break the shop's rules or a side constraint. */
    long checkedCost(int[] starts) {
        for (SideConstraint side : sides) {
            if (!side.holds(starts)) {
                throw new IllegalArgumentException("the schedule breaks " + side);
            }
        }
        return NoMdd.cost(
                shop,
                objective,
                Schedule.of(tasks().mapToObj(
                                task -> new Placement(task, starts[task], (long) starts[task] + duration(task)))
                        .toList()));
    }

    private Trial minimise(IntVar total, IntVar[] starts, long begin, int seconds) {
        DoubleSupplier elapsed = () -> (System.nanoTime() - begin) / 1e9;
        total.getModel().setObjective(Model.MINIMIZE, total);
        Solver solver = total.getModel().getSolver();
        solver.addStopCriterion(() -> elapsed.getAsDouble() >= seconds);
        long best = Long.MAX_VALUE;
        while (solver.solve()) {
            long cost = checkedCost(Stream.of(starts).mapToInt(IntVar::getValue).toArray());
            if (cost > total.getValue()) {
                throw new IllegalStateException("the schedule costs " + cost + ", but Choco claims " + total);
            }
            best = Math.min(best, cost);
        }
        boolean proved = solver.getSearchState() == SearchState.TERMINATED;
        Optional<BigDecimal> cost = best == Long.MAX_VALUE ? Optional.empty() : Optional.of(BigDecimal.valueOf(best));
        if (proved && cost.isEmpty()) {
            throw new IllegalStateException("Choco calls a feasible instance infeasible");
        }
        return new Trial(elapsed.getAsDouble(), proved, cost, proved ? cost : Optional.empty());
    }
}
