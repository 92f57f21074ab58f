package org.nomdd.solve;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.Holes;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.work.Meter;

/**
 * Random moves through the orders of a schedule's jobs, which remember the best one. They are seeded, and count their
 * work, so that runs repeat.
 */
final class RandomWalk {
    private static final int WORK_PER_MOVE = 24;
    private static final int NEIGHBOURS = 6;

    final SplittableRandom random;
    final Meter meter;
    final int size;

    private final Instance instance;
    private final int[] positions;
    private final Sequencing sequence;
    private final int[] best;
    private long least;

    /** By family, the jobs that it is cheapest to change over to; none without setups. */
    private final int[][] nearest;

    private RandomWalk(Instance instance, long[] floors, long seed, Meter meter) {
        this.instance = instance;
        this.meter = meter;
        positions = instance.positions();
        sequence = new Sequencing(instance, floors);
        best = sequence.order.clone();
        least = sequence.cost();
        random = new SplittableRandom(seed);
        size = instance.size();
        SetupTable table = instance.changeovers.prices().greatest() > 0
                ? instance.changeovers.prices()
                : instance.changeovers.times();
        nearest = new int[table.edge() > 1 ? table.edge() + 1 : 0][];
        long[] keys = new long[size];
        Sorter sorter = new Sorter();
        for (int family = 0; family < nearest.length; family++) {
            int from = family;
            int[] jobs = IntStream.range(0, size).toArray();
            Arrays.setAll(
                    keys,
                    job -> table.at(from, instance.jobs[job].family()) - table.enter(instance.jobs[job].family()));
            sorter.sort(jobs, size, keys);
            nearest[family] = Arrays.copyOf(jobs, Math.min(size, NEIGHBOURS));
            meter.add((long) Meter.PER_OBJECT * size);
        }
    }

    /** Starts at the schedule's order. */
    static RandomWalk from(Instance instance, Schedule schedule, long seed, Meter meter) {
        int[] positions = instance.positions();
        List<Placement> sequence = schedule.sequence().stream()
                .filter(placement -> positions[placement.task()] >= 0)
                .toList();
        Job[] jobs = sequence.stream()
                .map(placement -> instance.jobs[positions[placement.task()]])
                .toArray(Job[]::new);
        WorkingTime time = instance.frame.time();
        long[] floors = new long[jobs.length];
        long ready = instance.frame.opens();
        int family = instance.changeovers.edge();
        for (int at = 0; at < jobs.length; at++) {
            Job job = jobs[at];
            long earliest = Math.max(
                    job.earliestEnd(), ready + instance.changeovers.times().at(family, job.family()) + job.duration());
            ready = time.of(sequence.get(at).end());
            family = job.family();
            floors[at] = ready > Holes.next(job.holes(), earliest) ? ready - job.duration() : Times.EARLIEST;
        }
        return new RandomWalk(instance.withJobs(jobs), floors, seed, meter);
    }

    /** Whether there are other orders, and the first one fits the windows. */
    boolean canMove() {
        return size > 1 && least < Times.NEVER;
    }

    long cost() {
        return sequence.cost();
    }

    /** The present order, by task, which still means the same to another walk. */
    int[] tasks() {
        return Arrays.stream(sequence.order)
                .map(job -> instance.jobs[job].task())
                .toArray();
    }

    /** Goes to an order of tasks. Unless that has these jobs and fits their windows, it goes to the best one. */
    boolean jumpTo(int[] tasks) {
        int[] order = Arrays.stream(tasks).map(task -> positions[task]).toArray();
        meter.add((long) WORK_PER_MOVE * size);
        if (order.length == size && Arrays.stream(order).allMatch(job -> job >= 0) && sequence.reset(order)) {
            keepIfBest();
            return true;
        }
        jumpToBest();
        return false;
    }

    void jumpToBest() {
        sequence.reset(best);
    }

    /** The jobs in the best order so far. */
    Instance best() {
        return instance.withJobs(
                Arrays.stream(best).mapToObj(job -> instance.jobs[job]).toArray(Job[]::new));
    }

    /** Tries one move, which may add this much to the cost. Returns whether it went uphill. */
    boolean step(double allowance) {
        long before = cost();
        meter.add((long) WORK_PER_MOVE * move(allowance));
        keepIfBest();
        return cost() > before;
    }

    private void keepIfBest() {
        if (cost() < least) {
            least = cost();
            System.arraycopy(sequence.order, 0, best, 0, size);
        }
    }

    private int move(double allowance) {
        long bits = random.nextLong();
        int at = below(size, bits);
        int kind = (int) (bits >>> 60);
        if (nearest.length > 0 && kind >= 6) {
            return reconnect(at, bits >>> 20, allowance);
        }
        int far = 1 + below((bits & 1L << 59) == 0 ? size - 1 : Math.min(size - 1, 12), bits >>> 20);
        int block = nearest.length == 0 ? 1 : 1 + below((bits & 1L << 58) == 0 ? 2 : 12, bits >>> 38);
        if ((kind & 3) == 0) {
            return at + far < size ? sequence.tryExchange(at, at + 1, at + far, at + far + 1, allowance) : 1;
        }
        int middle = at + ((kind & 4) == 0 ? block : far);
        return at + block + far <= size ? sequence.tryExchange(at, middle, middle, at + block + far, allowance) : 1;
    }

    /**
     * Cuts at a place, before a cheap successor there, and at a third place. That exchanges two blocks if the cuts are
     * in cyclic order. The third cut is before another cheap successor if it can be, and else tends to leave a short
     * block.
     */
    private int reconnect(int first, long bits, double allowance) {
        int second = cheapSuccessor(first, bits);
        int third = cheapSuccessor(second, bits >>> 20);
        int room = ahead(second, first) - 1;
        if (room < 1) {
            return 1;
        }
        if (third == second || ahead(second, third) > room) {
            long more = random.nextLong();
            int block = 1 + below((more & 1L << 62) == 0 ? Math.min(room, 3) : room, more);
            third = more < 0 ? (second + block) % (size + 1) : ahead(block, first);
        }
        int a = Math.min(first, Math.min(second, third));
        int z = Math.max(first, Math.max(second, third));
        int m = first + second + third - a - z;
        return sequence.tryExchange(a, m, m, z, allowance);
    }

    /** How far one cut lies after another, going round from the last to the first. */
    private int ahead(int from, int to) {
        return to >= from ? to - from : to - from + size + 1;
    }

    private int cheapSuccessor(int cut, long bits) {
        int[] jobs = nearest[sequence.familyAt(cut - 1)];
        return sequence.place[jobs[below(jobs.length, bits)]];
    }

    /** A number below the limit, from the last 20 bits. */
    private static int below(int limit, long bits) {
        return (int) (((bits & 0xFFFFF) * limit) >>> 20);
    }
}
