package org.nomdd.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * Restates the costs of jobs and of starts as costs of ends wherever that is exact, since a machine's diagram filters
 * and bounds only those. A job's cost goes to the task that must end last, and the cost of a start to the end of a task
 * whose length is fixed.
 */
final class RestatedCosts {
    /** What could not be restated. */
    final List<Formulation.JobCost> jobs = new ArrayList<>();

    final Map<Integer, Cost> starts = new TreeMap<>();

    private final Objective objective;
    private final Map<Integer, Cost> ofLastTask = new HashMap<>();

    RestatedCosts(Shop shop, Objective objective) {
        this.objective = objective;
        int[] jobOf = new int[shop.tasks().size()];
        Arrays.fill(jobOf, -1);
        for (int job = 0; job < objective.jobCosts().size(); job++) {
            for (int task : shop.jobs().get(job).tasks()) {
                jobOf[task] = job;
            }
        }
        BitSet outlasted = Formulation.outlasted(shop, lag -> jobOf[lag.before()] == jobOf[lag.after()]);
        for (int job = 0; job < objective.jobCosts().size(); job++) {
            List<Integer> all = shop.jobs().get(job).tasks();
            List<Integer> last =
                    all.stream().filter(task -> !outlasted.get(task)).toList();
            Cost cost = objective.jobCosts().get(job);
            if (last.size() == 1) {
                ofLastTask.put(last.get(0), cost);
            } else if (!isZero(cost)) {
                jobs.add(new Formulation.JobCost(last.isEmpty() ? all : last, cost));
            }
        }
        objective.startCosts().forEach((task, cost) -> {
            if (!shop.modes(task).stream().allMatch(mode -> hasFixedLength(shop, mode))) {
                starts.put(task, cost);
            }
        });
    }

    private static boolean isZero(Cost cost) {
        return cost.slopeAfter(-Task.TIME_LIMIT - 1) == 0
                && cost.breakpoints().stream().allMatch(time -> cost.at(time) == 0 && cost.slopeAfter(time) == 0);
    }

    private static boolean hasFixedLength(Shop shop, Mode mode) {
        return mode.work().duration() == mode.work().maxDuration() && !Formulation.pauses(shop, mode);
    }

    /** The share of the objective that falls to the machine with these modes, apart from the machine's own terms. */
    Objective share(List<Mode> modes, boolean hasSetups) {
        Objective given = hasSetups ? objective : Objective.sum(objective.costs());
        Objective share =
                MachineProblem.share(given, modes.stream().mapToInt(Mode::task).toArray());
        return ofLastTask.isEmpty() && starts.size() == objective.startCosts().size()
                ? share
                : share.plus(Objective.sum(modes.stream().map(this::restated).toList()));
    }

    private Cost restated(Mode mode) {
        Cost ofJob = ofLastTask.getOrDefault(mode.task(), Cost.zero());
        Cost ofStart =
                starts.containsKey(mode.task()) ? null : objective.startCosts().get(mode.task());
        return ofStart == null ? ofJob : ofJob.plus(delayed(ofStart, mode.work().duration()));
    }

    /** {@code t -> cost(t - by)}. */
    private static Cost delayed(Cost cost, long by) {
        List<Long> times = cost.breakpoints();
        long[] slopes = LongStream.concat(
                        LongStream.of(times.get(0) - 1), times.stream().mapToLong(time -> time))
                .map(cost::slopeAfter)
                .toArray();
        return Cost.piecewiseLinear(
                times.stream().mapToLong(time -> time + by).toArray(), cost.at(times.get(0)), slopes);
    }
}
