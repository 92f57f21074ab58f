package org.nomdd.bound;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * For makespan and setup cost, from a {@link NgRelaxation}: the cheapest suffix that starts late enough and remembers
 * no job of the prefix, plus the multipliers of the jobs still to come.
 */
final class NgBound implements CompletionBound {
    private final Instance instance;
    /** By job, the jobs that it remembers. */
    private final int[][] members;
    /** By job and memory: a count of entries, then pairs of a time and a cost, both falling. */
    private final long[][][] stairs;

    private final long[] tailSums;
    private @Nullable Prefix prefix;
    private long undecided;
    private long rest;
    private long[] steps = {0};

    private NgBound(Instance instance, int[][] members, long[][][] stairs, long[] tailSums) {
        this.instance = instance;
        this.members = members;
        this.stairs = stairs;
        this.tailSums = tailSums;
    }

    static NgBound of(
            Instance instance,
            NgRelaxation diagram,
            NgSets ngSets,
            long[] multipliers,
            Budget.Account account,
            Meter meter) {
        int size = instance.size();
        int[] positions = instance.positions();
        int[][] members = new int[size][];
        long[][][] stairs = new long[size][][];
        long[] tailSums = new long[size + 1];
        for (int job = size - 1; job >= 0; job--) {
            int task = instance.jobs[job].task();
            members[job] = Arrays.stream(ngSets.members(task))
                    .map(other -> positions[other])
                    .toArray();
            account.reserve(32L << members[job].length);
            stairs[job] = new long[1 << members[job].length][1];
            tailSums[job] = tailSums[job + 1] + multipliers[task];
        }
        for (int suffix = 0; suffix < diagram.size(); suffix++) {
            long[][] byMemory = stairs[positions[diagram.task(suffix)]];
            int memory = diagram.memory(suffix);
            meter.add(byMemory.length >> Integer.bitCount(memory));
            for (int more = memory; more < byMemory.length; more = (more + 1) | memory) {
                byMemory[more] = descend(byMemory[more], diagram.time(suffix), diagram.cost(suffix), account);
            }
        }
        return new NgBound(instance, members, stairs, tailSums);
    }

    private static long[] descend(long[] stair, long time, long cost, Budget.Account account) {
        int last = 2 * (int) stair[0];
        if (last > 0 && stair[last] <= cost) {
            return stair;
        }
        long[] longer = account.grow(stair, last + 3L);
        longer[0]++;
        longer[last + 1] = time;
        longer[last + 2] = cost;
        return longer;
    }

    @Override
    public void enter(Prefix prefix) {
        this.prefix = prefix;
        undecided = prefix.sumOutside(tailSums);
    }

    @Override
    public void decide(int job) {
        rest = undecided - (tailSums[job] - tailSums[job + 1]);
        int allowed = 0;
        for (int bit = 0; bit < members[job].length; bit++) {
            allowed |= prefix != null && prefix.contains(members[job][bit]) ? 0 : 1 << bit;
        }
        steps = stairs[job][allowed];
    }

    @Override
    public long after(int family, long time) {
        int low = 0;
        int high = (int) steps[0];
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (steps[2 * middle - 1] >= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        if (low == 0) {
            return Times.NEVER;
        }
        long cost = -Math.floorDiv(-(steps[2 * low] + rest), NgRelaxation.SCALE);
        return instance.frame.finishCost(time) + cost;
    }

    @Override
    public CompletionBound fork() {
        return new NgBound(instance, members, stairs, tailSums);
    }
}
