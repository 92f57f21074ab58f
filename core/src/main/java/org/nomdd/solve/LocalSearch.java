package org.nomdd.solve;

import java.util.function.LongConsumer;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.model.Schedule;

/**
 * Runs of {@link Annealing} from the best schedule, each longer than the last, beside the search for a proof. A run
 * starts and is handed in at points that counted work decides, so a second thread changes only the time it takes.
 */
final class LocalSearch {

    /** The work of the first run, for each pair of jobs. */
    private static final long FIRST_PER_PAIR = 400;

    private static final long LONGEST_FIRST = 1 << 27;
    private static final long LONGEST = 1L << 30;

    private final Context context;
    private final Neighbourhood timing;
    private long length;
    private long credit;
    private long runs;
    private volatile boolean needless;

    LocalSearch(Context context, int jobs) {
        this.context = context;
        timing = new Neighbourhood(context);
        length = Math.min(LONGEST_FIRST, FIRST_PER_PAIR * jobs * jobs);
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
                ordered[0] = Annealing.improve(
                        instance, best, seed, effort, context.budget().meter(), () -> needless);
            }
        });
        if (!needless && ordered[0].size() > 0) {
            timing.time(ordered[0]);
        }
    }
}
