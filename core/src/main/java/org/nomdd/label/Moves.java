package org.nomdd.label;

import org.nomdd.bound.CompletionBound;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.Times;

/**
 * The look-ahead: which jobs can go next after a set, and by when they must end to leave the others room. With the
 * undecided jobs in order of due time, and j going next, every other job k that is sure to run needs
 *
 * <pre>  end(j) + (load of the sure jobs up to k, without j) &lt;= due(k).</pre>
 *
 * <p>A move places a job, or leaves an optional one out. To reach each set by few routes, a job is left out only when
 * it is the first undecided one, or holds up a successor. So with undecided jobs a?, b?, c, the moves are "leave a out"
 * and "place a, b or c". A schedule without a begins with the first of these, and so the others may take a as sure.
 */
final class Moves implements CompletionBound.Prefix {
    /** How many of the most urgent jobs each candidate is checked against one by one. */
    private static final int URGENT = 8;

    private final Instance instance;
    private final Job[] jobs;
    private final int[][] predecessors;
    private final int reach;
    private final long[] loads;
    /** The greatest due time up to each job. */
    private final long[] dues;
    /** From each job on: the latest time at which the mandatory load can begin, and the first time a load is done. */
    private final long[] tailSlacks;

    private final long[] tailFirsts;

    /** The undecided jobs before {@link #tail}; from there on, all are undecided and none can go next. */
    private final int[] open;

    private final long[] slacksBefore;
    private final long[] slacks;
    private final long[] limits;
    private final boolean[] skipped;
    private final int[] moves;
    private StreamedLayer layer;
    private int set;
    private int opens;
    private int tail;
    private int count;

    /** No job may overtake one that is {@code reach} or more places before it. */
    Moves(Instance instance, int reach, StreamedLayer top) {
        layer = top;
        this.instance = instance;
        this.reach = reach;
        jobs = instance.jobs;
        predecessors = instance.predecessors();
        int size = jobs.length;
        loads = new long[size];
        dues = new long[size];
        for (int job = 0; job < size; job++) {
            loads[job] = instance.load(jobs[job]);
            dues[job] = Math.max(instance.due(jobs[job]), job == 0 ? -Times.NEVER : dues[job - 1]);
        }
        tailSlacks = new long[size + 1];
        tailFirsts = new long[size + 1];
        tailSlacks[size] = Times.NEVER;
        tailFirsts[size] = Times.NEVER;
        for (int job = size - 1; job >= 0; job--) {
            long later = tailSlacks[job + 1];
            tailSlacks[job] = jobs[job].optional() ? later : Math.min(later, dues[job]) - loads[job];
            tailFirsts[job] = Math.min(tailFirsts[job + 1], jobs[job].earliestEnd() + leave(job));
        }
        open = new int[size];
        slacksBefore = new long[size];
        slacks = new long[size];
        limits = new long[size];
        skipped = new boolean[size];
        moves = new int[2 * size];
    }

    /** The job that a move decides. */
    static int job(int move) {
        return move < 0 ? ~move : move;
    }

    private long leave(int job) {
        return instance.changeovers.times().leave(jobs[job].family());
    }

    /** Finds the moves from a set none of whose labels is earlier than {@code time}. */
    void enter(StreamedLayer above, int from, long time) {
        layer = above;
        set = from;
        long after = walk();
        count = 0;
        for (int k = opens - 1; k >= 0; k--) {
            int job = open[k];
            long slack = Math.min(slacksBefore[k], isCounted(k) ? after + loads[job] : after);
            limits[job] = Math.min(jobs[job].latestEnd(), slack - leave(job));
            after = Math.min(after, slacks[k]);
        }
        if (jobs[open[0]].optional()) {
            skip(open[0]);
        }
        for (int k = 0; k < opens && open[k] - open[0] < reach; k++) {
            int job = open[k];
            long earliest = Math.max(jobs[job].earliestEnd(), time + jobs[job].duration());
            if (earliest <= limits[job] && leavesTimeForUrgent(job, earliest) && isReady(job)) {
                moves[count++] = job;
            }
        }
        for (int k = 0; k < count; k++) {
            skipped[job(moves[k])] = false;
        }
    }

    /** Lists the open jobs with the least {@code due time - load so far} before each; returns that of the tail. */
    private long walk() {
        int first = layer.firstOutside(set);
        int last = Math.max(first, layer.lastInside(set));
        long slack = Times.NEVER;
        long load = 0;
        int job = first;
        opens = 0;
        for (; job < jobs.length && (job <= last || (job - first < reach && tailFirsts[job] <= slack)); job++) {
            if (!layer.contains(set, job)) {
                open[opens] = job;
                slacksBefore[opens] = slack;
                load += isCounted(opens) ? loads[job] : 0;
                slacks[opens] = isCounted(opens) ? dues[job] - load : Times.NEVER;
                slack = Math.min(slack, slacks[opens++]);
            }
        }
        tail = job;
        return tailSlacks[job] - load;
    }

    private boolean isCounted(int k) {
        return k == 0 || !jobs[open[k]].optional();
    }

    private boolean leavesTimeForUrgent(int job, long earliest) {
        long[] distances = instance.changeovers.distances().row(jobs[job].family());
        long limit = limits[job];
        for (int k = 0; k < Math.min(opens, URGENT) && earliest <= limit; k++) {
            if (open[k] != job && isCounted(k)) {
                Job other = jobs[open[k]];
                limit = Math.min(limit, other.latestStart() - distances[other.family()]);
            }
        }
        limits[job] = limit;
        return earliest <= limit;
    }

    /** Whether the job's predecessors are decided. If the first that is not is optional, it may be left out. */
    private boolean isReady(int job) {
        for (int before : predecessors[job]) {
            if (!layer.contains(set, before)) {
                if (jobs[before].optional()) {
                    skip(before);
                }
                return false;
            }
        }
        return true;
    }

    private void skip(int job) {
        if (!skipped[job]) {
            skipped[job] = true;
            moves[count++] = ~job;
        }
    }

    int count() {
        return count;
    }

    /** A job to place, or the complement of one to leave out. */
    int move(int k) {
        return moves[k];
    }

    /** The latest end of a job that can be placed. */
    long limit(int job) {
        return limits[job];
    }

    /** The work that the last {@link #enter} took. */
    int work() {
        return tail - open[0];
    }

    @Override
    public int size() {
        return layer.depth();
    }

    @Override
    public boolean contains(int job) {
        return layer.contains(set, job);
    }

    @Override
    public int firstOutside() {
        return open[0];
    }

    @Override
    public long sumOutside(long[] tailSums) {
        long sum = tailSums[tail];
        for (int k = 0; k < opens; k++) {
            sum += tailSums[open[k]] - tailSums[open[k] + 1];
        }
        return sum;
    }
}
