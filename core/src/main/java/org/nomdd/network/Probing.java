package org.nomdd.network;

import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/**
 * Bounds one variable, such as a shop's makespan or the greatest lateness, by finding the largest limit on it that the
 * fixpoint refutes. This needs no understanding of what the variable means.
 */
public final class Probing {
    private Probing() {}

    /** Raises the term's minimum in the domains, and returns the domains under the least limit that was not refuted. */
    public static Domains raise(Linear term, Network network, Domains domains, Options options) {
        // On a shop the diagrams would be compiled for every machine, round and probe.
        Options cheaper =
                (network.machines().size() > 1 ? options.withFilter(Filter.CLASSIC) : options).withHoles(false);
        Domains tightest = domains;
        long high = domains.max(term);
        for (long low = domains.min(term);
                low < high && !options.cancellation().getAsBoolean();
                low = domains.min(term)) {
            long limit = low + (high - low) / 2;
            Domains trial = new Domains(tightest);
            try {
                Row.always(term.times(-1).plus(limit)).propagate(trial);
                Row.propagate(network.rows(), trial, options.cancellation());
                new Fixpoint(network, trial, cheaper).run();
                tightest = trial;
                high = limit;
            } catch (Refuted tooLow) {
                Row.always(term.minus(limit + 1)).propagate(domains);
            }
        }
        return tightest;
    }
}
