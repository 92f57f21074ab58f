package org.nomdd.solve;

import java.util.function.LongConsumer;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.model.Schedule;

/**
 * Runs of simulated annealing from the best schedule, each longer than the last, beside the search for a proof. Long
 * ones end in the same few valleys, so their work goes to a {@link Population} instead. A run starts and is handed in
 * at points that counted work decides, so a second thread changes only the time it takes.
 */
final class LocalSearch {

    /** The work of the first run, for each pair of jobs. */
    private static final long FIRST_PER_PAIR = 400;

    /** The same for the longest run that anneals. */
    private static final long LAST_PER_PAIR = 10_000;

    /** The share of the moves that go uphill, at the start and at the end of a run. */
    private static final double HOT = 0.03;

    private static final double COLD = 0.0005;

    private static final long LONGEST_FIRST = 1 << 27;
    private static final long LONGEST = 1L << 30;

    private final Context context;
    private final Neighbourhood timing;
    private final Population population = new Population();

    /** Not narrowed by later schedules, since the population needs the dearer orders too. */
    private final Instance widest;

    private long length;
    private long credit;
    private long runs;
    private volatile boolean needless;

    LocalSearch(Context context, Instance widest) {
        this.context = context;
        this.widest = widest;
        timing = new Neighbourhood(context);
        length = Math.min(LONGEST_FIRST, FIRST_PER_PAIR * widest.size() * widest.size());
    }

    /** The work of the next run. */
    long length() {
        return length;
    }

    /** Adds to the work that it may spend. */
    void earn(long work) {
        credit += work;
    }

    /** Makes the next run at once. */
    void run(Instance instance) {
        credit = Math.max(credit, length);
        beside(instance, effort -> {});
    }

    /** Does some other work, and beside it the next run if that has been earned. The work is told that run's length. */
    void beside(Instance instance, LongConsumer other) {
        Incumbent incumbent = context.incumbent();
        Schedule best = incumbent.centre().orElse(null);
        if (credit < length || best == null) {
            other.accept(0);
            return;
        }
        long effort = Math.min(credit, Math.max(length, LONGEST));
        long seed = runs++;
        credit -= effort;
        length = Math.min(LONGEST, 2 * effort);
        Instance[] ordered = {instance.withJobs(new Job[0])};
        context.pool().run(2, share -> {
            if (share == 0) {
                other.accept(effort);
                needless = incumbent.isProved();
            } else {
                ordered[0] = improve(instance, best, seed, effort);
            }
        });
        if (!needless && ordered[0].size() > 0) {
            timing.time(ordered[0]);
        }
    }

    private Instance improve(Instance narrowed, Schedule best, long seed, long effort) {
        boolean anneals = effort / narrowed.size() / narrowed.size() <= LAST_PER_PAIR;
        RandomWalk walk = RandomWalk.from(
                anneals ? narrowed : widest, best, seed, context.budget().meter());
        if (walk.canMove() && anneals) {
            anneal(walk, effort);
        } else if (walk.canMove()) {
            population.evolve(walk, effort, () -> needless);
        }
        return walk.best();
    }

    private void anneal(RandomWalk walk, long effort) {
        Cooling cooling = new Cooling(HOT, COLD, (double) walk.cost(), walk.size);
        for (int stage = 0; stage < Cooling.STAGES && !needless; stage++) {
            for (long until = walk.meter.work() + effort / Cooling.STAGES; walk.meter.work() <= until; ) {
                cooling.count(walk.step(cooling.allowance(walk.random)));
            }
            cooling.endStage(stage);
        }
    }
}
