package org.nomdd.bound;

import java.util.Arrays;
import java.util.Comparator;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Lagrangian multipliers for the {@link NgRelaxation}, by subgradient ascent: a task that the cheapest path misses gets
 * a greater multiplier, and one that it repeats a smaller one. The path's circles also teach the tasks what to
 * remember.
 */
public final class Multipliers implements Strengthening {
    private static final int MOST_JOBS = 2000;
    /** How many tasks each one remembers at first, may learn before the ascent first stalls, and may ever learn. */
    private static final int NEAREST = 2;

    private static final int FIRST_CAPACITY = 4;
    private static final int LAST_CAPACITY = 10;
    /** How much of the last direction is kept, which damps the zigzag. */
    private static final double MOMENTUM = 0.7;
    /** The number of steps without a better bound after which the pace is halved. */
    private static final int PATIENCE = 8;

    private static final double FIRST_PACE = 1;
    private static final double LAST_PACE = 1.0 / 32;

    private final Budget budget;
    private final Meter meter;
    private final NgSets ngSets;
    private final long[] multipliers;
    private final double[] direction;
    private long[] bestMultipliers;
    private long best = -Times.NEVER;
    private int capacity = FIRST_CAPACITY;
    private double pace = FIRST_PACE;
    private int stalls;
    private long credit;
    /** The work of the last diagram that was compiled in full, or 0. */
    private long lastWork;
    /** The memory of the bound last handed out. */
    private final Budget.Account tables;

    public Multipliers(Instance instance, Budget budget) {
        this.budget = budget;
        meter = budget.meter();
        tables = budget.account();
        int size = instance.size();
        ngSets = new NgSets(size);
        multipliers = new long[size];
        direction = new double[size];
        SetupTable prices = instance.changeovers.prices();
        for (Job job : instance.jobs) {
            double share = (double) instance.frame.makespanWeight() * (double) instance.load(job)
                    + (double) prices.share(job.family());
            multipliers[job.task()] = inRange(NgRelaxation.SCALE * share);
            rememberNearest(instance, job);
        }
        bestMultipliers = multipliers.clone();
    }

    /** Whether the instance has changeovers to price, a job for each task, and numbers that can be scaled. */
    public static boolean suit(Instance instance) {
        Frame frame = instance.frame;
        long dearest = frame.finishCost(frame.closes())
                - frame.finishCost(frame.opens())
                + instance.changeovers.prices().greatest();
        return instance.changeovers.edge() > 1
                && instance.size() == instance.frame.tasks()
                && instance.size() <= MOST_JOBS
                && dearest <= NgRelaxation.LIMIT / NgRelaxation.SCALE / 2;
    }

    /**
     * Starts the job's ng-set with its nearest jobs, where the distance between i and j is the time of the circle i, j,
     * i: {@code lag(i, j) + lag(j, i)}. At distance 0 a path could earn both multipliers for ever without time passing,
     * so such jobs are remembered as far as there is any room.
     */
    private void rememberNearest(Instance instance, Job job) {
        meter.add(instance.size());
        Arrays.stream(instance.jobs)
                .filter(other -> other.earliestEnd() <= job.latestEnd() && job.earliestEnd() <= other.latestEnd())
                .sorted(Comparator.comparingLong(other -> instance.lag(job, other) + instance.lag(other, job)))
                .forEachOrdered(other -> ngSets.remember(
                        job.task(),
                        other.task(),
                        instance.lag(job, other) + instance.lag(other, job) == 0 ? LAST_CAPACITY : NEAREST));
    }

    @Override
    public long strengthen(Instance instance, long cutoff, long effort) {
        long origin = instance.frame.constant() + instance.frame.finishCost(instance.frame.opens());
        credit = Math.min(credit, 0) + effort;
        try (Budget.Account account = budget.account()) {
            NgRelaxation diagram = new NgRelaxation(new Adjacency(instance, account, meter), ngSets, account, meter);
            while (credit > 0 && capacity <= LAST_CAPACITY && origin + bound() < cutoff) {
                long before = meter.work();
                boolean done = diagram.compile(multipliers, Math.max(effort, 4 * lastWork));
                credit -= meter.work() - before;
                if (!done) {
                    System.arraycopy(bestMultipliers, 0, multipliers, 0, multipliers.length);
                    pace /= 2;
                    break;
                }
                lastWork = meter.work() - before;
                if (diagram.bound() >= Times.NEVER) {
                    return Times.NEVER;
                }
                step(diagram, (double) NgRelaxation.SCALE * (cutoff - origin));
            }
        } catch (Budget.Full full) {
            // The multipliers found so far still hold, and the search can go on without better ones.
            capacity = LAST_CAPACITY + 1;
        }
        return lastWork == 0 ? -Times.NEVER : origin + bound();
    }

    private long bound() {
        return -Math.floorDiv(-best, NgRelaxation.SCALE);
    }

    private void step(NgRelaxation diagram, double target) {
        if (diagram.bound() > best) {
            best = diagram.bound();
            bestMultipliers = multipliers.clone();
            stalls = 0;
        } else if (++stalls == PATIENCE) {
            stalls = 0;
            pace /= 2;
        }
        if (pace < LAST_PACE) {
            capacity += 2;
            pace = FIRST_PACE / 4;
        }
        int[] path = diagram.path();
        ngSets.forbidCircles(path, Math.min(capacity, LAST_CAPACITY));
        for (int task = 0; task < direction.length; task++) {
            direction[task] = MOMENTUM * direction[task] + 1;
        }
        for (int task : path) {
            direction[task]--;
        }
        double norm = Arrays.stream(direction).map(slope -> slope * slope).sum();
        double length = pace * (target - best) / Math.max(norm, 1);
        for (int task = 0; task < multipliers.length; task++) {
            multipliers[task] = inRange(multipliers[task] + length * direction[task]);
        }
    }

    private static long inRange(double multiplier) {
        return Math.round(Math.max(-NgRelaxation.LIMIT, Math.min(NgRelaxation.LIMIT, multiplier)));
    }

    @Override
    public CompletionBound bound(Instance instance) {
        tables.close();
        if (lastWork == 0) {
            return CompletionBound.simple(instance);
        }
        try (Budget.Account account = budget.account()) {
            NgRelaxation diagram = new NgRelaxation(new Adjacency(instance, account, meter), ngSets, account, meter);
            return diagram.compile(bestMultipliers, 16 * lastWork)
                    ? NgBound.of(instance, diagram, ngSets, bestMultipliers, tables, meter)
                    : CompletionBound.simple(instance);
        } catch (Budget.Full full) {
            tables.close();
            return CompletionBound.simple(instance);
        }
    }
}
