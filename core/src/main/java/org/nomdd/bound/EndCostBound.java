package org.nomdd.bound;

import java.util.Arrays;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;

/**
 * For end costs. With the jobs ranked by the time at which they would like to start, those still to come are a few
 * stragglers and then a whole suffix. Each straggler pays at least what it would if it went next. The suffix pays at
 * least what a Russian doll search found it to cost on a machine of its own.
 */
public final class EndCostBound implements CompletionBound {
    /** The most ranks ever looked at for one set. Leaving the others out keeps the bound valid, and cheap. */
    public static final int SPAN = 128;

    private final Instance instance;
    /** The jobs by rank, and their positions in the instance. */
    private final Job[] ranked;

    private final int[] positions;
    private final int[] ranks;
    /** The least rank from each position on. */
    private final int[] tailRanks;
    /** By rank, a time up to which a prefix may end at no cost to the job. It never falls. */
    private final long[] carefree;

    private final long[] tailSums;
    /** What the jobs from each rank on must pay beyond their least costs. */
    private final long[] surcharges;

    private final int[] stragglers;
    private int stragglerCount;
    private int suffix;
    private int lastRank;
    private int decided;
    private long undecided;
    private long rest;

    /** With no surcharges, looking at no more than {@code span} ranks for a set. */
    EndCostBound(Instance instance, int span) {
        this(instance, new long[instance.frame.tasks()], span);
    }

    /** {@code surcharges} gives, by task, what that task and all ranked after it must pay beyond their least costs. */
    public EndCostBound(Instance instance, long[] surcharges, int span) {
        this.instance = instance;
        int size = instance.size();
        ranked = ranked(instance);
        positions = new int[size];
        ranks = new int[size];
        carefree = new long[size];
        this.surcharges = new long[size + 1];
        int[] byTask = instance.positions();
        long farthest = instance.changeovers.distances().greatest();
        for (int rank = 0; rank < size; rank++) {
            positions[rank] = byTask[ranked[rank].task()];
            ranks[positions[rank]] = rank;
            carefree[rank] = bestStart(ranked[rank]) - farthest;
            this.surcharges[rank] = surcharges[ranked[rank].task()];
        }
        tailRanks = ranks.clone();
        tailSums = new long[size + 1];
        for (int job = size - 1; job >= 0; job--) {
            tailRanks[job] = Math.min(ranks[job], tailRanks[Math.min(job + 1, size - 1)]);
            tailSums[job] = tailSums[job + 1] + instance.jobs[job].leastCost();
        }
        stragglers = new int[span];
    }

    /** The jobs in rank order, which does not depend on their windows or on what other jobs there are. */
    public static Job[] ranked(Instance instance) {
        Job[] ranked = instance.jobs.clone();
        Arrays.sort(ranked, EndCostBound::compare);
        return ranked;
    }

    private static int compare(Job a, Job b) {
        int order = Long.compare(bestStart(a), bestStart(b));
        return order != 0 ? order : Integer.compare(a.task(), b.task());
    }

    private static long bestStart(Job job) {
        return job.curve().best() - job.duration();
    }

    @Override
    public void enter(Prefix prefix) {
        undecided = prefix.sumOutside(tailSums);
        stragglerCount = 0;
        suffix = tailRanks[prefix.firstOutside()];
        lastRank = Math.min(ranked.length, suffix + stragglers.length);
        for (; suffix - stragglerCount < prefix.size(); suffix++) {
            if (suffix == lastRank) {
                suffix = ranked.length;
                return;
            }
            if (!prefix.contains(positions[suffix])) {
                stragglers[stragglerCount++] = suffix;
            }
        }
    }

    @Override
    public void decide(int job) {
        decided = ranks[job];
        rest = undecided - (tailSums[job] - tailSums[job + 1]);
    }

    @Override
    public long after(int family, long time) {
        long[] distances = instance.changeovers.distances().row(family);
        long late = 0;
        for (int k = 0; k < stragglerCount && carefree[stragglers[k]] < time; k++) {
            late += lateness(stragglers[k], time, distances);
        }
        long most = surcharges[Math.max(suffix, decided + 1)] + late;
        for (int rank = suffix; rank < lastRank && carefree[rank] < time; rank++) {
            late += lateness(rank, time, distances);
            most = Math.max(most, late + surcharges[Math.max(rank, decided) + 1]);
        }
        return rest + most;
    }

    private long lateness(int rank, long time, long[] distances) {
        if (rank == decided) {
            return 0;
        }
        Job job = ranked[rank];
        long cost = job.curve().leastFrom(time + distances[job.family()] + job.duration());
        return (job.optional() ? Math.min(0, cost) : cost) - job.leastCost();
    }

    @Override
    public CompletionBound fork() {
        long[] byTask = new long[instance.frame.tasks()];
        for (int rank = 0; rank < ranked.length; rank++) {
            byTask[ranked[rank].task()] = surcharges[rank];
        }
        return new EndCostBound(instance, byTask, stragglers.length);
    }
}
