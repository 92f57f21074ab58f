package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Task;

/**
 * Which operation a free machine takes next: the logarithm of the apparent tardiness cost with setups, in units of
 * time. The least score goes first:
 *
 * <pre>  slack  -  patience * log(weight / remaining work)  +  thrift * (idle time + setup + extra duration).</pre>
 *
 * Slack counts down to 0 only, so late jobs go by weight over work. Where no end has a weight, slack may be negative,
 * which gives the most work remaining for a makespan, and the earliest due date for a lateness.
 */
final class DispatchRule {
    /** What a missed deadline weighs, as a multiple of the greatest weight. */
    private static final double DEADLINE_WEIGHT = 1000;

    /** The first rule's numbers: two in mean durations, and one without a unit. {@link RuleTuning} changes them. */
    private static final double PATIENCE = 8;

    private static final double LOOK_AHEAD = 0.5;
    private static final double THRIFT = 16;

    /** A rule that follows given starts departs from them only to save much time. */
    private static final double THRIFT_IF_FOLLOWING = 2;

    /** By operation, from when it delays something that costs. */
    final double[] latestStart;

    /** How long before it is ready an operation is considered. */
    final double lookAhead;

    /** Whether resources go to the most urgent operation and not to the first machine that asks, which takes longer. */
    final boolean queuesForResources;

    /** By operation, the logarithm above; empty without weights. */
    private final double[] urgency;

    private final double patience;
    private final double thrift;

    private DispatchRule(
            double[] latestStart, double[] urgency, double patience, double thrift, double lookAhead, boolean queues) {
        queuesForResources = queues;
        this.latestStart = latestStart;
        this.urgency = urgency;
        this.patience = patience;
        this.thrift = thrift;
        this.lookAhead = lookAhead;
    }

    /**
     * The rule for the shop's own costs.
     *
     * @param flow the time that a job is expected to need for a unit of its work
     * @param focus how much more the work on a busy machine or resource counts; see {@link #scarcity}
     */
    static DispatchRule of(Operations operations, double flow, double focus) {
        double[] scarcity = scarcity(operations, focus);
        Routings routings = operations.routings;
        double[] weights = IntStream.range(0, operations.size)
                .mapToDouble(op -> weight(operations, op))
                .toArray();
        double heaviest = Arrays.stream(weights).max().orElse(0);
        double last =
                (double) Arrays.stream(routings.heads).max().orElse(0) + operations.meanDuration * operations.size;
        // A deadline beyond a few times a machine's mean load, such as a host's horizon, must not outweigh the costs.
        double near = last - operations.meanDuration * operations.size * Math.max(0, 1 - 3.0 / operations.machines);
        double[] latest = new double[operations.size];
        double[] work = new double[operations.size];
        for (int place = operations.size - 1; place >= 0; place--) {
            int op = routings.order[place];
            Alternative mode = operations.modes[op][0];
            long limit = Math.min(mode.deadline, mode.station.endDeadline());
            double due = Math.min(last, (double) Math.min(Math.min(limit, operations.due[op]), due(operations, op)));
            weights[op] = (double) limit < near && mode.due() == mode.deadline && !operations.optional[op]
                    ? DEADLINE_WEIGHT * heaviest
                    : weights[op];
            double own = weights[op];
            for (Routings.Arc arc : routings.outOf[op]) {
                due = Math.min(
                        due,
                        latest[arc.head()]
                                - (flow - 1) * (double) operations.leastDuration(arc.head())
                                - (double) arc.length());
                weights[op] = Math.max(weights[op], own + weights[arc.head()]);
                work[op] = Math.max(work[op], work[arc.head()]);
            }
            latest[op] = due - (double) mode.duration;
            work[op] += (double) mode.duration * scarcity[op];
        }
        double[] urgency = IntStream.range(0, heaviest > 0 ? operations.size : 0)
                .mapToDouble(op -> StrictMath.log((weights[op] + heaviest / DEADLINE_WEIGHT)
                        / (work[op] + operations.meanDuration / DEADLINE_WEIGHT)))
                .toArray();
        return new DispatchRule(
                latest,
                urgency,
                PATIENCE * operations.meanDuration,
                THRIFT,
                LOOK_AHEAD * operations.meanDuration,
                false);
    }

    static DispatchRule of(Operations operations) {
        return of(operations, 1, 1);
    }

    /** The rule that keeps close to these starts. */
    static DispatchRule following(Operations operations, IntToDoubleFunction start) {
        return new DispatchRule(
                IntStream.range(0, operations.size).mapToDouble(start).toArray(),
                new double[0],
                0,
                THRIFT_IF_FOLLOWING,
                operations.meanDuration,
                false);
    }

    /** By operation, the mean load of its machines and the loads of its resources, each to the power {@code focus}. */
    private static double[] scarcity(Operations operations, double focus) {
        double[] load = new double[operations.machines + operations.capacity.length];
        for (Alternative[] modes : operations.modes) {
            Arrays.stream(modes).forEach(mode -> load[mode.machine] += (double) mode.duration / modes.length);
        }
        for (int use = 0; use < operations.user.length; use++) {
            load[operations.machines + operations.resource[use]] +=
                    (double) operations.leastDuration(operations.user[use])
                            * (double) operations.amount[use]
                            / (double) operations.capacity[operations.resource[use]];
        }
        double most = Math.max(1, Arrays.stream(load).max().orElse(0));
        Arrays.setAll(load, row -> StrictMath.pow(load[row] / most, focus));
        double[] scarcity = Arrays.stream(operations.modes)
                .mapToDouble(modes -> Arrays.stream(modes)
                        .mapToDouble(mode -> load[mode.machine])
                        .average()
                        .orElseThrow())
                .toArray();
        for (int use = 0; use < operations.user.length; use++) {
            scarcity[operations.user[use]] += load[operations.machines + operations.resource[use]];
        }
        return scarcity;
    }

    /** What a unit of time costs once the operation is late. */
    private static double weight(Operations operations, int op) {
        Alternative mode = operations.modes[op][0];
        int job = operations.jobCost[op];
        long slope = mode.cost.slopeAfter(mode.due())
                + (job < 0 ? 0 : operations.formulation.jobCosts.get(job).cost().slopeAfter(Task.TIME_LIMIT));
        return (double) Math.max(0, slope);
    }

    private static long due(Operations operations, int op) {
        long own = operations.modes[op][0].due();
        if (operations.jobCost[op] < 0) {
            return own;
        }
        Cost ofJob = operations.formulation.jobCosts.get(operations.jobCost[op]).cost();
        return Math.min(own, ofJob.breakpoints().get(0));
    }

    /**
     * The same with the jobs one after another in Johnson's order, spread over this many mean loads of a machine. Where
     * the machines form stages, the most work remaining would otherwise starve the later ones.
     */
    DispatchRule staggered(Operations operations, double loads) {
        Routings routings = operations.routings;
        // A machine's stage is the mean place of its operations in their jobs.
        DoubleSummaryStatistics[] stages = Stream.generate(DoubleSummaryStatistics::new)
                .limit(operations.machines)
                .toArray(DoubleSummaryStatistics[]::new);
        for (int[] job : routings.jobs) {
            for (int k = 0; k < job.length; k++) {
                stages[operations.modes[job[k]][0].machine].accept((k + 0.5) / job.length);
            }
        }
        ToDoubleFunction<int[]> johnson = job -> {
            double[] work = new double[2];
            Arrays.stream(job)
                    .forEach(op -> work[stages[operations.modes[op][0].machine].getAverage() < 0.5 ? 0 : 1] +=
                            (double) operations.leastDuration(op));
            return work[0] < work[1] ? -1 / (1 + work[0]) : 1 / (1 + work[1]);
        };
        double[] keys = routings.jobs.stream().mapToDouble(johnson).toArray();
        double step = loads * operations.meanDuration * operations.size / operations.machines / keys.length;
        double[] latest = latestStart.clone();
        int[] order = IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> keys[job]))
                .mapToInt(job -> job)
                .toArray();
        for (int rank = 0; rank < order.length; rank++) {
            for (int op : routings.jobs.get(order[rank])) {
                latest[op] += step * rank;
            }
        }
        return new DispatchRule(latest, urgency, patience, thrift, lookAhead, queuesForResources);
    }

    double score(int op, long time, long waste) {
        double slack = latestStart[op] - (double) time;
        return (urgency.length == 0 ? slack : Math.max(0, slack) - patience * urgency[op]) + thrift * (double) waste;
    }

    /** The same with its three numbers changed by random factors. */
    DispatchRule varied(DispatchRule base, DoubleSupplier factor) {
        return new DispatchRule(
                base.latestStart,
                base.urgency,
                patience * factor.getAsDouble(),
                thrift * factor.getAsDouble(),
                lookAhead * factor.getAsDouble(),
                true);
    }
}
