package org.nomdd.bound;

import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.SetupTable;

/** For makespan and setup cost: each mandatory job still to come pays its least share of the changeovers. */
final class LoadBound implements CompletionBound {
    private final Instance instance;
    private final boolean timed;
    private final SetupTable matrix;
    private final long[] tailSums;
    private long undecided;
    private long rest;

    LoadBound(Instance instance) {
        this.instance = instance;
        timed = instance.frame.makespanWeight() > 0;
        matrix = timed ? instance.changeovers.times() : instance.changeovers.prices();
        tailSums = new long[instance.size() + 1];
        for (int k = instance.size() - 1; k >= 0; k--) {
            Job job = instance.jobs[k];
            long share = timed ? instance.load(job) : matrix.share(job.family());
            tailSums[k] = tailSums[k + 1] + (job.optional() ? 0 : share);
        }
    }

    @Override
    public void enter(Prefix prefix) {
        undecided = prefix.sumOutside(tailSums) + matrix.enter(matrix.edge());
    }

    @Override
    public void decide(int job) {
        rest = undecided - (tailSums[job] - tailSums[job + 1]);
    }

    @Override
    public long after(int family, long time) {
        return (timed ? time : 0) + matrix.leave(family) + rest;
    }

    @Override
    public CompletionBound fork() {
        return new LoadBound(instance);
    }
}
