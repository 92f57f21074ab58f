package org.nomdd.solve;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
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

/** Simulated annealing on the order of a schedule's jobs. It is seeded, and counts work, so that runs repeat. */
final class Annealing {
    private static final int WORK_PER_MOVE = 24;
    private static final int NEIGHBOURS = 8;

    /** The share of the moves that go uphill, at the start and at the end of a run. */
    private static final double HOT = 0.03;

    private static final double COLD = 0.0005;

    private final Instance instance;
    private final Sequencing sequence;
    private final SplittableRandom random;
    private final int size;

    /** By family, the jobs that it is cheapest to change over to; none without setups. */
    private final int[][] nearest;

    private Annealing(Instance instance, long[] floors, long seed, Meter meter) {
        this.instance = instance;
        sequence = new Sequencing(instance, floors);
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

    /** The jobs of a schedule, in the best order found from its own with about this much work. */
    static Instance improve(
            Instance instance, Schedule schedule, long seed, long effort, Meter meter, BooleanSupplier needless) {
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
        return instance.withJobs(
                new Annealing(instance.withJobs(jobs), floors, seed, meter).run(effort, meter, needless));
    }

    private Job[] run(long effort, Meter meter, BooleanSupplier needless) {
        int[] best = sequence.order.clone();
        long least = sequence.cost();
        Cooling cooling = new Cooling(HOT, COLD, 1 + Math.abs((double) least) / size / size);
        for (int stage = 0;
                stage < Cooling.STAGES && size > 1 && least < Times.NEVER && !needless.getAsBoolean();
                stage++) {
            for (long until = meter.work() + effort / Cooling.STAGES; meter.work() <= until; ) {
                long before = sequence.cost();
                meter.add((long) WORK_PER_MOVE * move(cooling.allowance(random)));
                cooling.count(sequence.cost() > before);
                if (sequence.cost() < least) {
                    least = sequence.cost();
                    System.arraycopy(sequence.order, 0, best, 0, size);
                }
            }
            cooling.endStage(stage);
        }
        return Arrays.stream(best).mapToObj(job -> instance.jobs[job]).toArray(Job[]::new);
    }

    private int move(double allowance) {
        long bits = random.nextLong();
        int at = below(size, bits);
        int kind = (int) (bits >>> 60);
        if (nearest.length > 0 && kind >= 8) {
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

    /** Cuts at a place and before two cheap successors, which exchanges two blocks if the cuts are in cyclic order. */
    private int reconnect(int first, long bits, double allowance) {
        int second = cheapSuccessor(first, bits);
        int third = cheapSuccessor(second, bits >>> 20);
        int a = Math.min(first, Math.min(second, third));
        int z = Math.max(first, Math.max(second, third));
        int m = first + second + third - a - z;
        boolean cyclic = (first < second ? 1 : 0) + (second < third ? 1 : 0) + (third < first ? 1 : 0) == 2;
        return cyclic && a < m && m < z ? sequence.tryExchange(a, m, m, z, allowance) : 1;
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
