package org.nomdd.solve;

import java.util.Arrays;
import java.util.Comparator;
import org.nomdd.model.Objective;

/**
 * Lagrangian prices for the {@link RelaxedDiagram}, by subgradient ascent: a task that the cheapest path misses gets a
 * greater reward, and one that it repeats a smaller one. The path's circles also teach the tasks what to remember.
 */
final class Rewards implements Strengthening {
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
    private final Budget.Meter meter;
    private final Memories memories;
    private final long[] rewards;
    private final double[] direction;
    private long[] bestRewards;
    private long best = -Instance.NEVER;
    private int capacity = FIRST_CAPACITY;
    private double pace = FIRST_PACE;
    private int stalls;
    private long credit;
    /** The work of the last diagram that was compiled in full, or 0. */
    private long lastWork;
    /** The memory of the bound last handed out. */
    private final Budget.Account tables;

    Rewards(Instance instance, Budget budget) {
        this.budget = budget;
        meter = budget.meter();
        tables = budget.account();
        int size = instance.size();
        memories = new Memories(size);
        rewards = new long[size];
        direction = new double[size];
        Matrix prices = instance.changeovers.prices();
        for (Job job : instance.jobs) {
            long share = instance.goal == Objective.Kind.MAKESPAN ? instance.load(job) : prices.share(job.family());
            rewards[job.task()] = inRange((double) RelaxedDiagram.SCALE * share);
            rememberNearest(instance, job);
        }
        bestRewards = rewards.clone();
    }

    /** Whether the instance has changeovers to price, a job for each task, and numbers that can be scaled. */
    static boolean suit(Instance instance) {
        long dearest = instance.goal == Objective.Kind.MAKESPAN
                ? instance.frame.closes() - instance.frame.opens()
                : instance.changeovers.prices().greatest();
        return instance.changeovers.edge() > 1
                && instance.size() == instance.frame.tasks()
                && instance.size() <= MOST_JOBS
                && dearest <= RelaxedDiagram.LIMIT / RelaxedDiagram.SCALE / 2;
    }

    /** A circle that takes no time could go on for ever, so those are forbidden from the start, with the shortest. */
    private void rememberNearest(Instance instance, Job job) {
        meter.add(instance.size());
        Arrays.stream(instance.jobs)
                .filter(other -> other.earliestEnd() <= job.latestEnd() && job.earliestEnd() <= other.latestEnd())
                .sorted(Comparator.comparingLong(other -> instance.lag(job, other) + instance.lag(other, job)))
                .forEachOrdered(other -> memories.remember(
                        job.task(),
                        other.task(),
                        instance.lag(job, other) + instance.lag(other, job) == 0 ? LAST_CAPACITY : NEAREST));
    }

    @Override
    public long strengthen(Instance instance, long cutoff, long effort) {
        long origin = instance.goal == Objective.Kind.MAKESPAN ? instance.frame.opens() : 0;
        credit = Math.min(credit, 0) + effort;
        try (Budget.Account account = budget.account()) {
            RelaxedDiagram diagram = new RelaxedDiagram(new Arcs(instance, account, meter), memories, account, meter);
            while (credit > 0 && capacity <= LAST_CAPACITY && origin + bound() < cutoff) {
                long before = meter.work();
                boolean done = diagram.compile(rewards, Math.max(effort, 4 * lastWork));
                credit -= meter.work() - before;
                if (!done) {
                    System.arraycopy(bestRewards, 0, rewards, 0, rewards.length);
                    pace /= 2;
                    break;
                }
                lastWork = meter.work() - before;
                if (diagram.bound() >= Instance.NEVER) {
                    return Instance.NEVER;
                }
                step(diagram, (double) RelaxedDiagram.SCALE * (cutoff - origin));
            }
        } catch (Budget.Full full) {
            // The rewards found so far still hold, and the search can go on without better ones.
            capacity = LAST_CAPACITY + 1;
        }
        return lastWork == 0 ? -Instance.NEVER : origin + bound();
    }

    private long bound() {
        return -Math.floorDiv(-best, RelaxedDiagram.SCALE);
    }

    private void step(RelaxedDiagram diagram, double target) {
        if (diagram.bound() > best) {
            best = diagram.bound();
            bestRewards = rewards.clone();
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
        memories.forbidCircles(path, Math.min(capacity, LAST_CAPACITY));
        for (int task = 0; task < direction.length; task++) {
            direction[task] = MOMENTUM * direction[task] + 1;
        }
        for (int task : path) {
            direction[task]--;
        }
        double norm = Arrays.stream(direction).map(slope -> slope * slope).sum();
        double length = pace * (target - best) / Math.max(norm, 1);
        for (int task = 0; task < rewards.length; task++) {
            rewards[task] = inRange(rewards[task] + length * direction[task]);
        }
    }

    private static long inRange(double reward) {
        return Math.round(Math.max(-RelaxedDiagram.LIMIT, Math.min(RelaxedDiagram.LIMIT, reward)));
    }

    @Override
    public Bound bound(Instance instance, boolean mirrored) {
        tables.close();
        if (lastWork == 0) {
            return Bound.simple(instance);
        }
        try (Budget.Account account = budget.account()) {
            RelaxedDiagram diagram = new RelaxedDiagram(new Arcs(instance, account, meter), memories, account, meter);
            return diagram.compile(bestRewards, 16 * lastWork)
                    ? RewardBound.of(instance, diagram, memories, bestRewards, tables, meter)
                    : Bound.simple(instance);
        } catch (Budget.Full full) {
            tables.close();
            return Bound.simple(instance);
        }
    }
}
