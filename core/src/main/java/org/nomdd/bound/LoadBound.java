package org.nomdd.bound;

import org.jspecify.annotations.Nullable;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;

/**
 * For the makespan and the setup cost: each mandatory job still to come takes its duration and its least share of the
 * setups, and pays its least share of the prices. A bound on the end costs can be added.
 */
public final class LoadBound implements CompletionBound {
    private final Instance instance;
    private final @Nullable CompletionBound endCosts;
    private final SetupTable times;
    private final SetupTable prices;
    private final long[] tailLoads;
    private final long[] tailShares;
    private long undecidedLoad;
    private long undecidedShare;
    private long load;
    private long share;

    LoadBound(Instance instance, @Nullable CompletionBound endCosts) {
        this.instance = instance;
        this.endCosts = endCosts;
        times = instance.changeovers.times();
        prices = instance.changeovers.prices();
        tailLoads = new long[instance.size() + 1];
        tailShares = new long[instance.size() + 1];
        for (int k = instance.size() - 1; k >= 0; k--) {
            Job job = instance.jobs[k];
            tailLoads[k] = tailLoads[k + 1] + (job.optional() ? 0 : instance.load(job));
            tailShares[k] = tailShares[k + 1] + (job.optional() ? 0 : prices.share(job.family()));
        }
    }

    /** A bound on the whole objective, from one on its end costs. */
    public static CompletionBound addedTo(CompletionBound endCosts, Instance instance) {
        boolean more = instance.frame.makespanWeight() > 0
                || instance.changeovers.prices().greatest() > 0;
        return more ? new LoadBound(instance, endCosts) : endCosts;
    }

    @Override
    public void enter(Prefix prefix) {
        undecidedLoad =
                instance.frame.makespanWeight() == 0 ? 0 : prefix.sumOutside(tailLoads) + times.enter(times.edge());
        undecidedShare = prices.greatest() == 0 ? 0 : prefix.sumOutside(tailShares) + prices.enter(prices.edge());
        if (endCosts != null) {
            endCosts.enter(prefix);
        }
    }

    @Override
    public void decide(int job) {
        load = undecidedLoad - (tailLoads[job] - tailLoads[job + 1]);
        share = undecidedShare - (tailShares[job] - tailShares[job + 1]);
        if (endCosts != null) {
            endCosts.decide(job);
        }
    }

    @Override
    public long after(int family, long time) {
        long rest = prices.leave(family) + share + (endCosts == null ? 0 : endCosts.after(family, time));
        if (instance.frame.makespanWeight() == 0) {
            return rest;
        }
        long finish = Math.max(time, time + times.leave(family) + load);
        return finish > instance.frame.closes() ? Times.NEVER : rest + instance.frame.finishCost(finish);
    }

    @Override
    public CompletionBound fork() {
        return new LoadBound(instance, endCosts == null ? null : endCosts.fork());
    }
}
