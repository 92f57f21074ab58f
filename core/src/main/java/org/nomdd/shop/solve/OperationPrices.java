package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.bound.RAlgorithm;
import org.nomdd.cost.CostModel;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Objective;
import org.nomdd.model.Task;
import org.nomdd.priced.Grid;
import org.nomdd.priced.TimeIndexedRelaxation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * A bound from one price for each operation, which ties its alternatives together. Each machine takes the cheapest
 * path of its own priced diagram, on which a visit earns the operation's price. A schedule visits an operation once, or
 * else pays for leaving it out or for ending it after the horizon, and no price is more than that. So
 *
 * <pre>  cost  &gt;=  sum over the machines of their cheapest paths  +  sum of all prices.</pre>
 */
final class OperationPrices implements Prices {
    /** Prices are whole multiples of one part in this many, which every grid's own scale divides. */
    private static final long FINEST = 1 << 10;

    private static final long MOST_NODES = 1 << 20;
    private static final long FEWEST_NODES = 1 << 10;

    /** The weight of the latest paths in the running means. */
    private static final double MEMORY = 0.05;

    /** The diagram of some like machines, and the operation of each of its jobs. */
    private record Path(Grid grid, TimeIndexedRelaxation relaxation, List<Integer> ops, int copies) {}

    private final List<Path> paths = new ArrayList<>();
    private final double[] point;
    private final double[] ceilings;
    private final double[] meanEnd;
    private final RAlgorithm search;
    private final long scale;
    private final long limit;
    private long bound = Long.MIN_VALUE;
    private double best = Double.NEGATIVE_INFINITY;
    private double[] bestPoint;
    private int idleSteps;

    OperationPrices(Operations operations, Plan plan, long horizon, Budget.Account memory, Meter meter) {
        long[] heads = operations.routings.heads;
        point = firstPrices(operations, plan);
        meanEnd = Arrays.stream(plan.end).asDoubleStream().toArray();
        ceilings = new double[point.length];
        Arrays.setAll(ceilings, op -> outside(operations, op, heads[op], horizon));
        List<List<Integer>> alike = operations.likeMachines();
        for (List<Integer> machines : alike) {
            int[] owner = operations.stations[machines.get(0)].owner;
            instance(operations.stations[machines.get(0)].problem, task -> heads[owner[task]], horizon)
                    .ifPresent(instance -> {
                        Grid grid = Grid.of(instance, Math.max(FEWEST_NODES, MOST_NODES / alike.size()))
                                .orElseThrow(() -> new ArithmeticException("the costs are too great to scale"));
                        List<Integer> ops = Arrays.stream(instance.jobs)
                                .map(job -> owner[job.task()])
                                .toList();
                        paths.add(new Path(grid, new TimeIndexedRelaxation(grid, memory, meter), ops, machines.size()));
                    });
        }
        scale = paths.stream().mapToLong(path -> path.grid.scale).reduce(FINEST, Math::min);
        limit = paths.stream()
                .mapToLong(path -> path.grid.priceLimit / path.grid.scale)
                .reduce(CostModel.LIMIT / FINEST, Math::min);
        search = new RAlgorithm(scales(operations), meter);
        bestPoint = point.clone();
    }

    /** A longer operation has a higher price, which must move further. */
    static double[] scales(Operations operations) {
        return IntStream.range(0, operations.size)
                .mapToDouble(op -> Math.sqrt((double) operations.leastDuration(op) / operations.meanDuration + 0.1))
                .toArray();
    }

    /** The prices of the best bound, as {@link PathNetwork} scales them. */
    long[] best() {
        return Arrays.stream(bestPoint)
                .mapToLong(price ->
                        Math.max(-PathNetworks.LIMIT, Math.min(PathNetworks.LIMIT, (long) (price * PathNetwork.SCALE))))
                .toArray();
    }

    /** What each operation costs in a good schedule, with the delay that it causes to those after it. */
    private static double[] firstPrices(Operations operations, Plan plan) {
        double[] prices = Arrays.stream(operations.absenceCost).asDoubleStream().toArray();
        double[] slopeAfter = new double[operations.machines];
        for (int place = operations.size - 1; place >= 0; place--) {
            int op = plan.order[place];
            Alternative mode = plan.modes[op];
            if (mode != null) {
                double slope = (double) mode.cost.slopeAfter(plan.end[op] - 1);
                prices[op] = mode.costAt(plan.end[op])
                        + Math.max(0, slopeAfter[mode.machine] + slope / 2) * (double) mode.duration;
                slopeAfter[mode.machine] = Math.max(0, slopeAfter[mode.machine] + slope);
            }
        }
        return prices;
    }

    /** The least that the operation costs if no path visits it. */
    private static double outside(Operations operations, int op, long head, long horizon) {
        long least = operations.optional[op] ? operations.absenceCost[op] : Long.MAX_VALUE;
        for (Alternative mode : operations.modes[op]) {
            long first = mode.earliestEnd(Math.max(head, mode.release), horizon + 1);
            least = first > mode.deadline ? least : Math.min(least, mode.leastCost(first, mode.deadline));
        }
        return Math.nextDown((double) least);
    }

    /** The machine with every task optional, up to the horizon; nothing if no task fits. */
    private static Optional<Instance> instance(MachineProblem machine, IntToLongFunction heads, long horizon) {
        List<Task> tasks = machine.problem().tasks();
        SingleMachine single = new SingleMachine(
                machine,
                IntStream.range(0, tasks.size()).toArray(),
                task -> SingleMachine.within(tasks.get(task).withOptional(true), heads.applyAsLong(task), horizon));
        Objective objective = single.objective(single::ownCost);
        Machine working = Machine.of(single.problem, objective, Budget.unlimited());
        Windows windows = Horizon.keepingWindows(single.problem, working, List.of(), horizon)
                .windows();
        CostModel costs =
                new CostModel(objective, windows, task -> tasks.get(task).name());
        return Instance.of(
                windows, new PrecedenceGraph(tasks.size(), List.of()), costs, Frame.of(windows, costs, false));
    }

    @Override
    public boolean hasConverged() {
        return idleSteps > 50 + point.length;
    }

    @Override
    public long bound() {
        return bound;
    }

    @Override
    public double meanEnd(int op) {
        return meanEnd[op];
    }

    @Override
    public void step(double target) {
        long[] prices = new long[point.length];
        double[] slope = new double[point.length];
        long total = 0;
        for (int op = 0; op < point.length; op++) {
            point[op] = Math.min(ceilings[op], Math.max((double) -limit, Math.min((double) limit, point[op])));
            prices[op] = (long) Math.floor(point[op] * (double) scale);
            total = Math.addExact(total, Math.multiplyExact(prices[op], FINEST / scale));
            slope[op] = 1;
        }
        for (Path path : paths) {
            long[] given = path.ops.stream()
                    .mapToLong(op -> prices[op] * (path.grid.scale / scale))
                    .toArray();
            int[] visits = new int[given.length];
            long value = path.relaxation.cheapest(given, visits);
            total = Math.addExact(total, Math.multiplyExact(value, path.copies * (FINEST / path.grid.scale)));
            for (int job = 0; job < visits.length; job++) {
                int op = path.ops.get(job);
                meanEnd[op] += visits[job] == 0 ? 0 : MEMORY * ((double) path.relaxation.lastEnd(job) - meanEnd[op]);
                slope[op] -= path.copies * visits[job];
            }
        }
        double value = (double) total / FINEST;
        idleSteps = value > best + 1e-5 * Math.abs(target) ? 0 : idleSteps + 1;
        best = idleSteps == 0 ? value : best;
        bestPoint = idleSteps == 0 ? point.clone() : bestPoint;
        bound = Math.max(bound, -Math.floorDiv(-total, FINEST));
        Arrays.setAll(slope, op -> point[op] >= ceilings[op] ? Math.min(0, slope[op]) : slope[op]);
        search.move(point, slope, 0.3 * (target - value));
    }
}
