package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Starts the runs of local search: {@link TabuSearch} where the cost is a longest path, and else {@link Annealing}.
 * Runs grow with the work done so far, until they are long enough for the shop's size. From then on more of them run
 * side by side, and start between the {@link Elites}.
 */
final class LocalSearches {
    private static final int MOST_LANES = 16;

    /** The work that is long enough for a run, for each pair of operations. Tabu search counts from its last gain. */
    private static final double TABU_LENGTH = 600;

    private static final double ANNEALING_LENGTH = 20_000;

    /** How many times dearer a move is where it has the whole shop timed again. */
    private static final double FULL_TIMING = 10;

    /** Until then a run takes this share of all work so far, so that little is lost when the last one is cut off. */
    private static final double GROWTH = 0.25;

    private static final int ELITES = 4;

    /** The first elites start from the best plan with each start put off by up to so many mean durations. */
    private static final double NOISE = 20;

    private final Operations operations;
    private final Budget budget;
    private final boolean isLongestPath;
    private final long firstDeadline;
    private final Elites elites;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Deque<Worker> running = new ArrayDeque<>();

    private @Nullable Plan suggested;
    private @Nullable Plan tried;
    private int runs;

    /** The work of a run that is long enough. */
    private final long mature;

    LocalSearches(Operations operations, Budget budget) {
        this.operations = operations;
        this.budget = budget;
        isLongestPath = LongestPaths.suits(operations);
        firstDeadline = operations.allModes().mapToLong(mode -> mode.deadline).reduce(Times.LATEST, Math::min);
        elites = new Elites(operations);
        boolean timesInFull = operations.waitingPays || operations.routings.hasBackwardArcs;
        double perPair = isLongestPath ? TABU_LENGTH : ANNEALING_LENGTH * (timesInFull ? FULL_TIMING : 1);
        mature = (long) Math.min(1e15, perPair * operations.size * operations.size + 1e5);
    }

    /** How many workers take a turn in each round. It depends on the work done, and never on the threads. */
    int lanes(long work) {
        return (int) Math.max(2, Math.min(MOST_LANES, Long.highestOneBit(work / mature / 8)));
    }

    /** So many runs, in turn, which are started where there are too few. */
    List<Worker> next(int count, Plan best, long work) {
        while (running.size() < count) {
            running.add(start(best, work));
        }
        List<Worker> next = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            next.add(running.remove());
        }
        running.addAll(next);
        return next;
    }

    private Worker start(Plan best, long work) {
        long length = Math.min(mature, Math.max(1000L * operations.size, (long) (GROWTH * (double) work)));
        boolean isMature = length == mature;
        Function<Meter, Plan> first = meter -> best;
        Plan fresh = suggested;
        if (fresh != null && fresh != tried && ++runs % 2 == 0) {
            tried = fresh;
            first = meter -> fresh;
        } else if (isMature && elites.size() >= ELITES) {
            first = elites.between(random);
        } else if (isMature) {
            SplittableRandom own = random.split();
            first = meter -> Dispatch.plan(
                    operations,
                    DispatchRule.following(
                            operations,
                            op -> (double) best.start[op] + NOISE * operations.meanDuration * own.nextDouble()),
                    meter);
        }
        return isLongestPath && deadlinesAreSlack(best)
                ? new TabuSearch(operations, budget, first, length, random.nextLong())
                : new Annealing(operations, budget, first, length, random.nextLong());
    }

    /**
     * Tabu search knows no deadlines. It needs none once the best makespan is within them all, as under a host's
     * horizon: a plan that misses one is then longer than the best, and never replaces it.
     */
    private boolean deadlinesAreSlack(Plan best) {
        return firstDeadline == Times.LATEST
                || (operations.objective.makespanWeight() > 0
                        && best.isValid()
                        && best.cost <= (double) operations.objective.makespanWeight() * (double) firstDeadline);
    }

    /**
     * Every second run starts from the latest such plan, which may be dearer than the best but lie in a better region.
     */
    void suggest(Plan plan) {
        suggested = plan;
    }

    /** Retires the runs that have ended. */
    void collect() {
        for (Worker run : running) {
            if (run.finished && run.found != null && run.meter.work() >= mature) {
                elites.add(run.found, ELITES);
            }
        }
        running.removeIf(run -> run.finished);
    }
}
