package org.nomdd.bound;

import java.util.ArrayList;
import java.util.List;
import org.nomdd.instance.Closure;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** The pairs of jobs that can be neighbours, in an instance that has a mandatory job for every task. */
final class Adjacency {
    /**
     * One job right before another.
     *
     * @param from the earlier job's task
     * @param lag the least time between their ends
     * @param price what the pair adds to the objective, with the makespan's weight on its lag
     * @param earliest the earlier job's first end, after all that cannot follow the pair
     * @param latest its last end, before the later job and all that cannot precede the pair
     */
    record Arc(int from, long lag, long price, long earliest, long latest) {}

    private static final int BYTES_PER_ARC = 56;

    /** By task. */
    final Job[] jobs;

    private final Instance instance;
    private final boolean[][] precedes;
    private final Arc[][] into;

    Adjacency(Instance instance, Budget.Account account, Meter meter) {
        this.instance = instance;
        int size = instance.size();
        jobs = new Job[size];
        for (Job job : instance.jobs) {
            jobs[job.task()] = job;
        }
        account.reserve((long) size * size);
        precedes = new boolean[size][size];
        findPrecedences(meter);
        into = new Arc[size + 1][];
        for (int to = 0; to <= size; to++) {
            List<Arc> arcs = new ArrayList<>();
            for (int from = 0; from < size; from++) {
                if (to == size) {
                    addLast(from, arcs);
                } else if (from != to && !precedes[to][from]) {
                    add(from, to, arcs, meter);
                }
            }
            account.reserve((long) BYTES_PER_ARC * arcs.size());
            into[to] = arcs.toArray(new Arc[0]);
        }
    }

    private void findPrecedences(Meter meter) {
        Closure closure = new Closure(instance, meter);
        for (int job = 0; job < jobs.length; job++) {
            Job a = instance.jobs[job];
            meter.add(jobs.length);
            for (int before = 0; before < jobs.length; before++) {
                precedes[instance.jobs[before].task()][a.task()] |= closure.precedes(before, job);
            }
            for (Job b : jobs) {
                precedes[a.task()][b.task()] |=
                        a.task() != b.task() && b.earliestEnd() + instance.lag(b, a) > a.latestEnd();
            }
        }
    }

    private void add(int from, int to, List<Arc> arcs, Meter meter) {
        Job first = jobs[from];
        Job second = jobs[to];
        long lag = instance.changeovers.times().at(first.family(), second.family()) + second.duration();
        long earliest = first.earliestEnd();
        long latest = Math.min(first.latestEnd(), second.latestEnd() - lag);
        for (int task = 0; task < jobs.length && earliest <= latest; task++) {
            meter.add(1);
            if (task != from && task != to) {
                Job other = jobs[task];
                long ifBefore = other.earliestEnd() + instance.lag(other, first);
                long ifAfter = other.latestEnd() - instance.lag(second, other) - lag;
                if (precedes[from][task] || precedes[to][task] || ifBefore > latest) {
                    boolean trapped = precedes[task][to] || second.earliestEnd() - lag > ifAfter;
                    latest = trapped ? Times.EARLIEST : Math.min(latest, ifAfter);
                } else if (precedes[task][from] || precedes[task][to] || ifAfter < earliest) {
                    earliest = Math.max(earliest, ifBefore);
                }
            }
        }
        if (earliest <= latest) {
            arcs.add(new Arc(from, lag, price(first.family(), second.family(), lag), earliest, latest));
        }
    }

    private void addLast(int task, List<Arc> arcs) {
        Job job = jobs[task];
        long earliest = job.earliestEnd();
        for (Job other : jobs) {
            if (precedes[task][other.task()]) {
                return;
            }
            earliest = other.task() == task
                    ? earliest
                    : Math.max(earliest, other.earliestEnd() + instance.lag(other, job));
        }
        int edge = instance.changeovers.edge();
        long lag = instance.changeovers.times().at(job.family(), edge);
        arcs.add(new Arc(task, lag, price(job.family(), edge, lag), earliest, job.latestEnd()));
    }

    private long price(int from, int to, long lag) {
        return instance.changeovers.prices().at(from, to) + instance.frame.makespanWeight() * lag;
    }

    /** The arcs into a task, or into the end state, which is numbered after the last task. */
    Arc[] into(int task) {
        return into[task];
    }

    /** When the machine must have reached its end state. */
    long closes() {
        return instance.frame.closes();
    }

    long opens() {
        return instance.frame.opens();
    }

    /** The end of the task if it goes first, or {@link Times#NEVER} if it cannot. */
    long endIfFirst(int task) {
        for (boolean[] successors : precedes) {
            if (successors[task]) {
                return Times.NEVER;
            }
        }
        Job job = jobs[task];
        long lag = instance.changeovers.times().at(instance.changeovers.edge(), job.family()) + job.duration();
        return Math.max(job.earliestEnd(), opens() + lag);
    }

    /** The objective once the task has gone first and ended at that time; for makespan, counted from opening. */
    long priceIfFirst(int task, long end) {
        return price(instance.changeovers.edge(), jobs[task].family(), end - opens());
    }
}
