package org.nomdd.solve;

import org.nomdd.model.Objective;

/** A bound that gets stronger as work is put into it. Each instance that it sees is no wider than the one before. */
interface Strengthening {
    /** Spends about {@code effort} on a forward instance; returns a bound on its schedules below the cutoff. */
    long strengthen(Instance instance, long cutoff, long effort);

    /** The strongest bound so far, for the instance or, if {@code mirrored}, for the mirror image that is given. */
    Bound bound(Instance instance, boolean mirrored);

    /** The one that suits the instance. */
    static Strengthening of(Instance instance, Budget budget, Crew crew) {
        if (instance.optionalJobs() > 0) {
            return new None();
        }
        if (instance.goal == Objective.Kind.END_COSTS) {
            return new Suffixes(instance, budget, crew);
        }
        return Rewards.suit(instance) ? new Rewards(instance, budget) : new None();
    }

    /** Stays with the simple bound. */
    final class None implements Strengthening {
        @Override
        public long strengthen(Instance instance, long cutoff, long effort) {
            return -Instance.NEVER;
        }

        @Override
        public Bound bound(Instance instance, boolean mirrored) {
            return Bound.simple(instance);
        }
    }
}
