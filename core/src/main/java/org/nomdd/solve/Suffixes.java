package org.nomdd.solve;

import java.util.Arrays;

/**
 * Solves the jobs from each rank on as a problem of their own, shortest suffix first, for the {@link LatenessBound}.
 * Each is solved under the bounds of all the shorter ones, which leave it little to search.
 */
final class Suffixes implements Strengthening {
    private static final int FIRST_WIDTH = 64;
    private static final int GROWTH = 8;
    /** The number of suffixes solved at most; long instances take several jobs a step. */
    private static final int STEPS = 128;

    private final Budget budget;
    private final Crew crew;
    private final long[] surcharges;
    private int solved;
    private int width = FIRST_WIDTH;
    /** The cost of the best schedule of the suffix in hand. */
    private long best = Instance.NEVER;

    private long credit;

    /** For an instance with end costs and no optional job. */
    Suffixes(Instance instance, Budget budget, Crew crew) {
        this.budget = budget;
        this.crew = crew;
        surcharges = new long[instance.frame.tasks()];
    }

    @Override
    public long strengthen(Instance instance, long cutoff, long effort) {
        Job[] ranked = LatenessBound.ranked(instance);
        Instance relaxed = instance.withChangeovers(instance.changeovers.relaxed());
        credit = Math.min(credit, 0) + effort;
        while (credit > 0 && solved < ranked.length && width <= RestrictedDiagram.widest(budget)) {
            int first = Math.max(0, ranked.length - solved - 1 - ranked.length / STEPS);
            Instance suffix = relaxed.byDueTime(Arrays.copyOfRange(ranked, first, ranked.length));
            Plan plan = new Plan(suffix, new LatenessBound(suffix, surcharges, LatenessBound.SPAN), best, width);
            Outcome outcome = RestrictedDiagram.compile(plan, budget, crew);
            credit -= outcome.work();
            if (outcome.bound() >= Instance.NEVER) {
                return Instance.NEVER;
            }
            long surcharge = outcome.bound() - least(suffix.jobs);
            for (int rank = 0; rank <= first; rank++) {
                surcharges[ranked[rank].task()] = Math.max(surcharges[ranked[rank].task()], surcharge);
            }
            solved = outcome.isExact() ? ranked.length - first : solved;
            best = outcome.isExact() ? Instance.NEVER : outcome.cost();
            width = outcome.isExact() ? FIRST_WIDTH : GROWTH * width;
        }
        return least(ranked) + surcharges[ranked[0].task()];
    }

    private static long least(Job[] jobs) {
        return Arrays.stream(jobs).mapToLong(Job::leastCost).sum();
    }

    @Override
    public Bound bound(Instance instance, boolean mirrored) {
        return mirrored ? Bound.simple(instance) : new LatenessBound(instance, surcharges, LatenessBound.SPAN);
    }
}
