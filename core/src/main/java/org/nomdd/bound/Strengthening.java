package org.nomdd.bound;

import org.nomdd.instance.Instance;

/** A bound that gets stronger as work is put into it. Each instance that it sees is no wider than the one before. */
public interface Strengthening {
    /** Spends about {@code effort} on a forward instance; returns a bound on its schedules below the cutoff. */
    long strengthen(Instance instance, long cutoff, long effort);

    /** The strongest bound so far, for an instance in either direction of time. */
    CompletionBound bound(Instance instance);
}
