package org.nomdd.choco;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/** A seeded job shop in Choco, whose two objectives are the total of the jobs' ends and the end of the first job. */
final class SmallShop {
    private static final int MACHINES = 3;
    private static final int LONGEST = 9;

    final Model model;
    final IntVar total;
    final IntVar firstEnd;

    private final int jobs;
    private final int horizon;
    private final int[][] route;
    /** By machine, then job. */
    private final Task[][] tasks;

    SmallShop(int jobs, long seed, boolean learning) {
        this.jobs = jobs;
        horizon = jobs * MACHINES * LONGEST;
        route = new int[jobs][];
        tasks = new Task[MACHINES][jobs];
        Random random = new Random(seed);
        model = Encoding.model(learning);
        IntVar[] ends = new IntVar[jobs];
        for (int job = 0; job < jobs; job++) {
            List<Integer> order = IntStream.range(0, MACHINES).boxed().collect(Collectors.toList());
            Collections.shuffle(order, random);
            route[job] = order.stream().mapToInt(Integer::intValue).toArray();
            ends[job] = model.intVar(0);
            for (int machine : route[job]) {
                Task task = new Task(model.intVar(0, horizon, true), 1 + random.nextInt(LONGEST));
                model.arithm(ends[job], "<=", task.getStart()).post();
                tasks[machine][job] = task;
                ends[job] = task.getEnd();
            }
        }
        total = model.intVar("total", 0, jobs * horizon, true);
        model.sum(ends, "=", total).post();
        firstEnd = ends[0];
    }

    IntVar[] starts() {
        return Stream.of(tasks).flatMap(Stream::of).map(Task::getStart).toArray(IntVar[]::new);
    }

    /** Posts the machines. With costs, each is told of the ends of the jobs that finish on it. */
    NoOverlap[] postMachines(boolean withCosts) {
        NoOverlap[] machines = new NoOverlap[MACHINES];
        IntVar[] costs = model.intVarArray(withCosts ? MACHINES : 0, 0, jobs * horizon, true);
        for (int machine = 0; machine < MACHINES; machine++) {
            NoOverlap.Builder builder = NoOverlap.builder(model, tasks[machine]);
            if (withCosts) {
                int last = machine;
                builder.cost(
                        Objective.sum(Stream.of(route)
                                .map(steps -> Cost.completion(steps[MACHINES - 1] == last ? 1 : 0))
                                .toList()),
                        costs[machine]);
            }
            machines[machine] = builder.build();
        }
        if (withCosts) {
            model.sum(costs, "=", total).post();
        }
        model.post(machines);
        return machines;
    }

    /** Posts the same as a {@link ChocoShop}, which starts from the schedule that does one task at a time. */
    ChocoShop postShop() {
        ShopBuilder builder = Shop.builder();
        IntStream.range(0, MACHINES).forEach(machine -> builder.machine("m" + machine));
        List<Task> own = new ArrayList<>();
        List<Placement> serial = new ArrayList<>();
        for (int job = 0; job < jobs; job++) {
            for (int step = 0; step < MACHINES; step++) {
                Task task = tasks[route[job][step]][job];
                builder.task("t" + own.size()).job("j" + job, step).on("m" + route[job][step], task.getMinDuration());
                long start = own.isEmpty() ? 0 : serial.get(own.size() - 1).end();
                serial.add(new Placement(own.size(), start, start + task.getMinDuration()));
                own.add(task);
            }
        }
        Shop shop = builder.build();
        Objective ends = Objective.jobSum(Collections.nCopies(jobs, Cost.completion(1)));
        ChocoShop posted = ChocoShop.builder(model, shop, ends)
                .startFrom(org.nomdd.Solution.of(shop, ends, Schedule.of(serial)))
                .horizon(horizon)
                .post();
        IntStream.range(0, own.size())
                .forEach(k -> model.arithm(posted.start(k), "=", own.get(k).getStart())
                        .post());
        model.arithm(posted.cost(), "=", total).post();
        return posted;
    }

    /** Posts the machines as order Booleans of the model's own. */
    List<PairSearch.Pair> postPairs() {
        List<PairSearch.Pair> pairs = new ArrayList<>();
        for (Task[] machine : tasks) {
            for (int a = 0; a < jobs; a++) {
                for (int b = a + 1; b < jobs; b++) {
                    BoolVar earlier = model.boolVar();
                    model.impXrelYC(machine[a].getEnd(), "<=", machine[b].getStart(), 0, earlier);
                    model.impXrelYC(machine[b].getEnd(), "<=", machine[a].getStart(), 0, earlier.not());
                    pairs.add(new PairSearch.Pair(machine[a], machine[b], earlier));
                }
            }
        }
        return pairs;
    }

    /** By brute force, the pairs of {@code total} and {@code firstEnd} that no schedule dominates. */
    Set<List<Integer>> paretoFront() {
        Set<List<Integer>> points = new HashSet<>();
        dispatch(new int[jobs], new int[jobs], new int[MACHINES], -1, points);
        return points.stream()
                .filter(point -> points.stream()
                        .noneMatch(other ->
                                !other.equals(point) && other.get(0) <= point.get(0) && other.get(1) <= point.get(1)))
                .collect(Collectors.toSet());
    }

    /** Builds every semi-active schedule once, taking the tasks by start and then by job. */
    private void dispatch(int[] steps, int[] jobEnds, int[] machineEnds, int lastRank, Set<List<Integer>> points) {
        if (IntStream.of(steps).sum() == jobs * MACHINES) {
            points.add(List.of(IntStream.of(jobEnds).sum(), jobEnds[0]));
        }
        for (int job = 0; job < jobs; job++) {
            if (steps[job] < MACHINES) {
                int machine = route[job][steps[job]];
                int start = Math.max(jobEnds[job], machineEnds[machine]);
                int end = start + tasks[machine][job].getMinDuration();
                int rank = start * jobs + job;
                if (rank > lastRank) {
                    dispatch(
                            with(steps, job, steps[job] + 1),
                            with(jobEnds, job, end),
                            with(machineEnds, machine, end),
                            rank,
                            points);
                }
            }
        }
    }

    private static int[] with(int[] values, int index, int value) {
        int[] changed = values.clone();
        changed[index] = value;
        return changed;
    }
}
