package org.nomdd.solve;

/**
 * The look-ahead: which jobs can go next after a set, and by when they must end to leave the others room.
 *
 * <p>A move places a job, or leaves an optional one out. A job is left out only when it is the first undecided one, or
 * holds up a successor. Since the first undecided job can be left out at once, every other move may count on it.
 */
final class Moves {
    /** How many of the most urgent jobs each candidate is checked against one by one. */
    private static final int URGENT = 8;

    private final Instance instance;
    private final Job[] jobs;
    private final int[] positions;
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
    private int opens;
    private int tail;
    private int count;

    /** No job may overtake one that is {@code reach} or more places before it. */
    Moves(Instance instance, int reach) {
        this.instance = instance;
        this.reach = reach;
        jobs = instance.jobs;
        positions = instance.positions();
        int size = jobs.length;
        loads = new long[size];
        dues = new long[size];
        for (int job = 0; job < size; job++) {
            loads[job] = instance.load(jobs[job]);
            dues[job] = Math.max(instance.due(jobs[job]), job == 0 ? -Instance.NEVER : dues[job - 1]);
        }
        tailSlacks = new long[size + 1];
        tailFirsts = new long[size + 1];
        tailSlacks[size] = Instance.NEVER;
        tailFirsts[size] = Instance.NEVER;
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
    void enter(Layer layer, int set, long time) {
        long after = walk(layer, set);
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
            if (earliest <= limits[job] && leavesTimeForUrgent(job, earliest) && isReady(job, layer, set)) {
                moves[count++] = job;
            }
        }
        for (int k = 0; k < count; k++) {
            skipped[job(moves[k])] = false;
        }
    }

    /** Lists the open jobs with the least {@code due time - load so far} before each; returns that of the tail. */
    private long walk(Layer layer, int set) {
        int first = layer.firstOutside(set);
        int last = Math.max(first, layer.lastInside(set));
        long slack = Instance.NEVER;
        long load = 0;
        int job = first;
        opens = 0;
        for (; job < jobs.length && (job <= last || (job - first < reach && tailFirsts[job] <= slack)); job++) {
            if (!layer.contains(set, job)) {
                open[opens] = job;
                slacksBefore[opens] = slack;
                load += isCounted(opens) ? loads[job] : 0;
                slacks[opens] = isCounted(opens) ? dues[job] - load : Instance.NEVER;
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
    private boolean isReady(int job, Layer layer, int set) {
        for (int task : instance.precedences.before(jobs[job].task())) {
            int before = positions[task];
            if (before >= 0 && !layer.contains(set, before)) {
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

    /** The sum of a weight over the undecided jobs, given its sums from each job on. */
    long sum(long[] tailSums) {
        long sum = tailSums[tail];
        for (int k = 0; k < opens; k++) {
            sum += tailSums[open[k]] - tailSums[open[k] + 1];
        }
        return sum;
    }
}
