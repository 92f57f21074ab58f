package org.nomdd.solve;

import java.util.Arrays;
import org.nomdd.bound.CompletionBound;
import org.nomdd.bound.EndCostBound;
import org.nomdd.bound.LoadBound;
import org.nomdd.bound.Strengthening;
import org.nomdd.bound.TrivialBound;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.label.Outcome;
import org.nomdd.label.Plan;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.WorkerPool;

/**
 * Russian doll search: solves the jobs from each rank on as a problem of their own, shortest suffix first, for the
 * {@link EndCostBound}. Each is solved under the bounds of all the shorter ones, which leave it little to search.
 */
final class RussianDoll implements Strengthening {
    private static final int FIRST_WIDTH = 64;
    private static final int GROWTH = 8;
    /** The number of suffixes solved at most; long instances take several jobs a step. */
    private static final int STEPS = 128;

    private final Budget budget;
    private final WorkerPool pool;
    private final long[] surcharges;
    private int solved;
    private int width = FIRST_WIDTH;
    /** The cost of the best schedule of the suffix in hand. */
    private long best = Times.NEVER;

    private long credit;

    /** For an instance with end costs and no optional job. */
    RussianDoll(Instance instance, Context context) {
        budget = context.budget();
        pool = context.pool();
        surcharges = new long[instance.frame.tasks()];
    }

    @Override
    public long strengthen(Instance instance, long cutoff, long effort) {
        Job[] ranked = EndCostBound.ranked(instance);
        Instance relaxed = instance.byEndCosts();
        credit = Math.min(credit, 0) + effort;
        while (credit > 0 && solved < ranked.length && width <= RestrictedDiagram.widest(budget)) {
            int first = Math.max(0, ranked.length - solved - 1 - ranked.length / STEPS);
            Instance suffix = relaxed.byDueTime(Arrays.copyOfRange(ranked, first, ranked.length));
            Plan plan = new Plan(suffix, new EndCostBound(suffix, surcharges, EndCostBound.SPAN), best, width);
            Outcome outcome = RestrictedDiagram.compile(plan, budget, pool);
            credit -= outcome.work();
            if (outcome.bound() >= Times.NEVER) {
                return Times.NEVER;
            }
            long surcharge = outcome.bound() - least(suffix.jobs);
            for (int rank = 0; rank <= first; rank++) {
                surcharges[ranked[rank].task()] = Math.max(surcharges[ranked[rank].task()], surcharge);
            }
            solved = outcome.isExact() ? ranked.length - first : solved;
            best = outcome.isExact() ? Times.NEVER : outcome.cost();
            width = outcome.isExact() ? FIRST_WIDTH : GROWTH * width;
        }
        return TrivialBound.of(instance) + surcharges[ranked[0].task()];
    }

    private static long least(Job[] jobs) {
        return Arrays.stream(jobs).mapToLong(Job::leastCost).sum();
    }

    @Override
    public CompletionBound bound(Instance instance) {
        return instance.frame.mirrored()
                ? CompletionBound.simple(instance)
                : LoadBound.addedTo(new EndCostBound(instance, surcharges, EndCostBound.SPAN), instance);
    }
}
