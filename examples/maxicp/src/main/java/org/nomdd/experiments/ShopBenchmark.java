package org.nomdd.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.constraints.scheduling.CPCumulFunction;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.maxicp.search.Searches;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.benchmarks.HostTable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.maxicp.MaxiCpShop;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** Prints the {@link HostTable} of MaxiCP. */
public final class ShopBenchmark {
    private ShopBenchmark() {}

    /**
     * The arguments are the folder of public instances, and perhaps the seconds for a run and the shops of each set.
     */
    public static void main(String[] args) {
        if (args.length == 0) {
            throw new IllegalArgumentException("usage: ShopBenchmark DATA [SECONDS [SHOPS]]");
        }
        System.out.println(HostTable.measure(
                Path.of(args[0]),
                args.length > 2 ? Integer.parseInt(args[2]) : 1,
                args.length > 1 ? Integer.parseInt(args[1]) : 10,
                (instance, start, side, isOver) -> start.isPresent()
                        ? withNomdd(instance, start.get(), side, isOver)
                        : plain(instance, side, isOver)));
    }

    private static Optional<Schedule> withNomdd(
            Instance instance, Solution start, Optional<HostTable.InProgress> side, BooleanSupplier isOver) {
        MaxiCpShop shop = MaxiCpShop.builder(CPFactory.makeSolver(), instance.shop(), instance.objective())
                .startFrom(start)
                .post();
        side.ifPresent(limit -> post(limit, shop::interval));
        return minimise(shop.cost(), shop.search(), shop::schedule, isOver);
    }

    private static void post(HostTable.InProgress side, IntFunction<CPIntervalVar> tasks) {
        CPSolver cp = tasks.apply(0).getSolver();
        List<CPCumulFunction> pulses = new ArrayList<>();
        for (Precedence order : side.orders()) {
            CPIntervalVar span = CPFactory.makeIntervalVar(cp);
            span.setPresent();
            span.setLengthMin(tasks.apply(order.before()).lengthMin());
            cp.post(CPFactory.startAtStart(span, tasks.apply(order.before())));
            cp.post(CPFactory.endAtEnd(span, tasks.apply(order.after())));
            pulses.add(CPFactory.pulse(span, 1));
        }
        cp.post(CPFactory.le(CPFactory.sum(pulses.toArray(CPCumulFunction[]::new)), side.limit()));
    }

    private static Optional<Schedule> minimise(
            CPIntVar cost, Supplier<Runnable[]> branching, Supplier<Schedule> reader, BooleanSupplier isOver) {
        List<Schedule> found = new ArrayList<>();
        DFSearch search = CPFactory.makeDfs(cost.getSolver(), branching);
        search.onSolution(() -> found.add(reader.get()));
        search.optimize(cost.getSolver().minimize(cost), statistics -> isOver.getAsBoolean());
        return found.stream().reduce((earlier, later) -> later);
    }

    /**
     * MaxiCP's own No-Overlap, and the mode that can end first at its earliest start. No setups, breaks or resources.
     */
    private static Optional<Schedule> plain(
            Instance instance, Optional<HostTable.InProgress> side, BooleanSupplier isOver) {
        Shop shop = instance.shop();
        if (!shop.resources().isEmpty()
                || shop.machines().stream()
                        .anyMatch(machine ->
                                machine.setups().isPresent() || machine.breaks().size() > 0)) {
            System.err.println("the plain model has no setups, breaks or resources");
            return Optional.empty();
        }
        CPSolver cp = CPFactory.makeSolver();
        int horizon = Math.toIntExact(NoMdd.horizon(shop, instance.objective()));
        CPIntervalVar[] tasks = new CPIntervalVar[shop.tasks().size()];
        CPIntervalVar[][] modes = new CPIntervalVar[tasks.length][];
        for (int task = 0; task < tasks.length; task++) {
            modes[task] = shop.modes(task).stream()
                    .map(mode -> CPFactory.makeIntervalVar(cp, (int) mode.work().duration()))
                    .toArray(CPIntervalVar[]::new);
            tasks[task] = modes[task].length == 1 ? modes[task][0] : CPFactory.makeIntervalVar(cp);
            tasks[task].setPresent();
            tasks[task].setStartMin((int) shop.tasks().get(task).release());
            tasks[task].setEndMax(horizon);
            if (modes[task].length > 1) {
                cp.post(CPFactory.alternative(tasks[task], modes[task]));
            }
        }
        shop.lags().forEach(lag -> cp.post(CPFactory.endBeforeStart(tasks[lag.before()], tasks[lag.after()])));
        shop.machines()
                .forEach(machine -> cp.post(CPFactory.noOverlap(machine.modes().stream()
                        .map(mode -> modes[mode.task()][mode.index()])
                        .toArray(CPIntervalVar[]::new))));
        side.ifPresent(limit -> post(limit, task -> tasks[task]));
        CPIntervalVar[] all = Stream.of(modes).flatMap(Stream::of).toArray(CPIntervalVar[]::new);
        Supplier<Schedule> reader = () -> Schedule.of(
                IntStream.range(0, tasks.length)
                        .mapToObj(task -> new Placement(task, tasks[task].startMin(), tasks[task].endMin()))
                        .toList(),
                task -> (int) Stream.of(modes[task])
                        .takeWhile(CPIntervalVar::isAbsent)
                        .count());
        return minimise(cost(instance, tasks, horizon), Searches.setTimes(all), reader, isOver);
    }

    /** The makespan, or else the sum of the tasks' or the jobs' tardiness. */
    private static CPIntVar cost(Instance instance, CPIntervalVar[] tasks, int horizon) {
        Objective objective = instance.objective();
        if (objective.makespanWeight() > 0) {
            return CPFactory.makespan(tasks);
        }
        List<CPIntVar> terms = new ArrayList<>();
        for (int k = 0; k < objective.costs().size(); k++) {
            terms.add(tardiness(tasks[k], objective.costs().get(k), horizon));
        }
        for (int k = 0; k < objective.jobCosts().size(); k++) {
            CPIntervalVar last = tasks[instance.shop().jobs().get(k).tasks().getLast()];
            terms.add(tardiness(last, objective.jobCosts().get(k), horizon));
        }
        return CPFactory.sum(terms.toArray(CPIntVar[]::new));
    }

    private static CPIntVar tardiness(CPIntervalVar task, Cost cost, int horizon) {
        int weight = (int) cost.slopeAfter(horizon);
        CPIntVar zero = CPFactory.makeIntVar(task.getSolver(), 0, 0);
        if (weight == 0) {
            return zero;
        }
        int due = horizon - (int) cost.at(horizon) / weight;
        return CPFactory.mul(CPFactory.max(CPFactory.minus(CPFactory.end(task), due), zero), weight);
    }
}
