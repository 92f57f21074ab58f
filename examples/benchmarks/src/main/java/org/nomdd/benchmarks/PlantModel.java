package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.nomdd.choco.NoOverlap;
import org.nomdd.choco.PairSearch;
import org.nomdd.model.Cost;

/** A plant in Choco: one constraint with a cost on each machine, or else the command line's kind of plain model. */
final class PlantModel {
    private static final int RECURSIVE_MINIMISATION = 2;

    private final long begin = System.nanoTime();
    private final Plant plant;
    private final Model model;
    private final IntVar[] starts;
    private final Task[] tasks;
    private final IntVar total;

    private PlantModel(Plant plant, Model model) {
        this.plant = plant;
        this.model = model;
        int horizon = plant.horizon();
        starts = new IntVar[plant.tasks().size()];
        tasks = new Task[starts.length];
        for (int i = 0; i < starts.length; i++) {
            starts[i] =
                    model.intVar(Math.toIntExact(plant.tasks().get(i).release()), horizon - plant.duration(i), true);
            tasks[i] = new Task(starts[i], plant.duration(i));
        }
        total = model.intVar(
                0, IntStream.range(0, starts.length).map(this::dearest).reduce(0, Math::addExact), true);
        plant.sides().forEach(side -> side.post(model, starts));
    }

    static Trial withNomdd(Plant plant, int seconds) {
        return new PlantModel(plant, new Model(SettingsBuilder.prod().build()))
                .postNoOverlaps()
                .minimise(seconds);
    }

    /** A Boolean for each pair. */
    static Trial plain(Plant plant, PlainSearch search, int seconds) {
        Model model = new Model(SettingsBuilder.prod()
                .setLCG(search.learns())
                .setIntVarLazyLitWithWeakBounds(true)
                .setSatCCMinMode(RECURSIVE_MINIMISATION)
                .build());
        return new PlantModel(plant, model).postPairs(search).minimise(seconds);
    }

    private int dearest(int task) {
        Cost cost = plant.costs().get(task);
        IntVar end = tasks[task].getEnd();
        return Math.toIntExact(Math.max(cost.at(end.getLB()), cost.at(end.getUB())));
    }

    private PlantModel postNoOverlaps() {
        List<NoOverlap> machines = new ArrayList<>();
        IntVar[] costs = plant.machines().size() == 1
                ? new IntVar[] {total}
                : model.intVarArray(plant.machines().size(), 0, total.getUB(), true);
        for (List<Integer> machine : plant.machines()) {
            machines.add(NoOverlap.builder(
                            model, machine.stream().map(task -> tasks[task]).toArray(Task[]::new))
                    .cost(plant.objective(machine), costs[machines.size()])
                    .build());
        }
        machines.forEach(NoOverlap::post);
        if (costs.length > 1) {
            model.sum(costs, "=", total).post();
        }
        model.getSolver().setSearch(NoOverlap.cheapestPathSearch(machines));
        return this;
    }

    private PlantModel postPairs(PlainSearch search) {
        List<PairSearch.Pair> pairs = new ArrayList<>();
        for (List<Integer> machine : plant.machines()) {
            for (int k = 0; k < machine.size(); k++) {
                int one = machine.get(k);
                for (int other : machine.subList(0, k)) {
                    BoolVar earlier = model.boolVar();
                    model.impXrelYC(starts[one], "<=", starts[other], -plant.duration(one), earlier);
                    model.impXrelYC(starts[other], "<=", starts[one], -plant.duration(other), earlier.not());
                    pairs.add(new PairSearch.Pair(tasks[one], tasks[other], earlier));
                }
            }
        }
        IntVar[] terms = IntStream.range(0, tasks.length).mapToObj(this::term).toArray(IntVar[]::new);
        model.sum(terms, "<=", total).post();
        IntVar[] rest = ArrayUtils.append(terms, starts, new IntVar[] {total});
        search.install(model.getSolver(), pairs, terms, rest);
        return this;
    }

    /** A convex cost is the greatest of its pieces. */
    private IntVar term(int task) {
        Cost cost = plant.costs().get(task);
        IntVar term = model.intVar(0, dearest(task), true);
        Stream.concat(Stream.of(0L), cost.breakpoints().stream()).forEach(time -> {
            int slope = Math.toIntExact(cost.slopeAfter(time));
            int atZero = Math.toIntExact(cost.at(time) + slope * (plant.duration(task) - time));
            model.scalar(new IntVar[] {term, starts[task]}, new int[] {1, -slope}, ">=", atZero)
                    .post();
        });
        return term;
    }

    private Trial minimise(int seconds) {
        model.setObjective(Model.MINIMIZE, total);
        Solver solver = model.getSolver();
        solver.addStopCriterion(() -> elapsed() >= seconds);
        long best = Long.MAX_VALUE;
        while (solver.solve()) {
            long cost = plant.checkedCost(
                    Stream.of(starts).mapToInt(IntVar::getValue).toArray());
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
        return new Trial(elapsed(), proved, cost, proved ? cost : Optional.empty());
    }

    private double elapsed() {
        return (System.nanoTime() - begin) / 1e9;
    }
}
