package org.nomdd.solve;

import java.util.Arrays;
import org.nomdd.model.Objective;

/**
 * For makespan and setup cost, from a {@link RelaxedDiagram}: the cheapest suffix that starts late enough and remembers
 * no job of the prefix, plus the rewards of the jobs still to come.
 */
final class RewardBound implements Bound {
    private final Instance instance;
    /** By job, the jobs that it remembers. */
    private final int[][] members;
    /** By job and memory: a count of entries, then pairs of a time and a cost, both falling. */
    private final long[][][] stairs;

    private final long[] tailSums;
    private Layer layer;
    private int set;
    private long undecided;
    private long rest;
    private long[] steps = {0};

    private RewardBound(Instance instance, int[][] members, long[][][] stairs, long[] tailSums, Layer layer) {
        this.instance = instance;
        this.members = members;
        this.stairs = stairs;
        this.tailSums = tailSums;
        this.layer = layer;
    }

    static RewardBound of(
            Instance instance,
            RelaxedDiagram diagram,
            Memories memories,
            long[] rewards,
            Budget.Account account,
            Budget.Meter meter) {
        int size = instance.size();
        int[] positions = instance.positions();
        int[][] members = new int[size][];
        long[][][] stairs = new long[size][][];
        long[] tailSums = new long[size + 1];
        for (int job = size - 1; job >= 0; job--) {
            int task = instance.jobs[job].task();
            members[job] = Arrays.stream(memories.members(task))
                    .map(other -> positions[other])
                    .toArray();
            account.reserve(32L << members[job].length);
            stairs[job] = new long[1 << members[job].length][1];
            tailSums[job] = tailSums[job + 1] + rewards[task];
        }
        for (int suffix = 0; suffix < diagram.size(); suffix++) {
            long[][] byMemory = stairs[positions[diagram.task(suffix)]];
            int memory = diagram.memory(suffix);
            meter.add(byMemory.length >> Integer.bitCount(memory));
            for (int more = memory; more < byMemory.length; more = (more + 1) | memory) {
                byMemory[more] = descend(byMemory[more], diagram.time(suffix), diagram.cost(suffix), account);
            }
        }
        return new RewardBound(instance, members, stairs, tailSums, new Layer(account));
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
    public void enter(Layer layer, int set, Moves moves) {
        this.layer = layer;
        this.set = set;
        undecided = moves.sum(tailSums);
    }

    @Override
    public void decide(int job) {
        rest = undecided - (tailSums[job] - tailSums[job + 1]);
        int allowed = 0;
        for (int bit = 0; bit < members[job].length; bit++) {
            allowed |= layer.contains(set, members[job][bit]) ? 0 : 1 << bit;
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
            return Instance.NEVER;
        }
        long cost = -Math.floorDiv(-(steps[2 * low] + rest), RelaxedDiagram.SCALE);
        return instance.goal == Objective.Kind.MAKESPAN ? time + cost : cost;
    }

    @Override
    public Bound fork() {
        return new RewardBound(instance, members, stairs, tailSums, layer);
    }
}
