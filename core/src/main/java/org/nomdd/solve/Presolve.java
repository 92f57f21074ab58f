package org.nomdd.solve;

import java.util.Arrays;
import java.util.Optional;
import org.nomdd.model.Objective;

/** Narrows the windows to what a schedule cheaper than the cutoff can use, and drops the jobs that it cannot. */
final class Presolve {
    /** How many neighbours in the order of due times a job is compared with. */
    private static final int NEIGHBOURS = 64;

    private static final int ROUNDS = 4;

    private final Instance instance;
    private final Job[] jobs;
    private final Budget.Meter meter;
    private boolean changed;

    private Presolve(Instance instance, Budget.Meter meter) {
        this.meter = meter;
        this.instance = instance;
        this.jobs = instance.jobs.clone();
    }

    /** The narrowed instance in order of due time, or nothing if it has no such schedule with a job in it. */
    static Optional<Instance> narrow(Instance instance, long cutoff, Budget.Meter meter) {
        Instance closed = instance.goal == Objective.Kind.MAKESPAN ? instance.closingBy(cutoff - 1) : instance;
        Presolve presolve = new Presolve(closed.byDueTime(closed.jobs), meter);
        presolve.fitFrame();
        if (instance.goal == Objective.Kind.END_COSTS && cutoff < Instance.NEVER) {
            presolve.fitCosts(cutoff - 1);
        }
        if (!presolve.followPrecedences()) {
            return Optional.empty();
        }
        for (int round = 0; round < ROUNDS && (round == 0 || presolve.changed); round++) {
            presolve.orderPairs();
        }
        return presolve.result();
    }

    private void fitFrame() {
        Matrix distances = instance.changeovers.distances();
        for (int job = 0; job < jobs.length; job++) {
            int family = jobs[job].family();
            narrow(
                    job,
                    instance.frame.opens() + distances.at(distances.edge(), family) + jobs[job].duration(),
                    instance.frame.closes() - distances.at(family, distances.edge()));
        }
    }

    /** No job may cost more than the limit leaves when all others are at their cheapest. */
    private void fitCosts(long limit) {
        long spare = limit;
        for (Job job : jobs) {
            spare -= job.leastCost();
        }
        for (int job = 0; job < jobs.length; job++) {
            Curve curve = jobs[job].curve();
            long most = spare + jobs[job].leastCost();
            if (most < curve.least()) {
                narrow(job, Instance.NEVER, -Instance.NEVER);
            } else {
                narrow(job, curve.firstWithin(most), curve.lastWithin(most));
            }
        }
    }

    /** Pushes windows along the precedences, in both directions; false if those of mandatory jobs form a cycle. */
    private boolean followPrecedences() {
        int[] successors = new int[jobs.length];
        int[][] predecessors = new int[jobs.length][];
        int[] positions = instance.positions();
        for (int job = 0; job < jobs.length; job++) {
            predecessors[job] = predecessors(job, positions);
            for (int before : predecessors[job]) {
                successors[before] += areMandatory(before, job) ? 1 : 0;
            }
        }
        int[] lastFirst = new int[jobs.length];
        int count = 0;
        for (int job = 0; job < jobs.length; job++) {
            if (successors[job] == 0) {
                lastFirst[count++] = job;
            }
        }
        for (int k = 0; k < count; k++) {
            for (int before : predecessors[lastFirst[k]]) {
                order(before, lastFirst[k]);
                if (areMandatory(before, lastFirst[k]) && --successors[before] == 0) {
                    lastFirst[count++] = before;
                }
            }
        }
        for (int k = count - 1; k >= 0; k--) {
            for (int before : predecessors[lastFirst[k]]) {
                order(before, lastFirst[k]);
            }
        }
        return count == jobs.length;
    }

    private int[] predecessors(int job, int[] positions) {
        int[] found = instance.precedences.before(jobs[job].task()).clone();
        int count = 0;
        for (int task : found) {
            if (positions[task] >= 0) {
                found[count++] = positions[task];
            }
        }
        return Arrays.copyOf(found, count);
    }

    private boolean areMandatory(int a, int b) {
        return !jobs[a].optional() && !jobs[b].optional();
    }

    /** Where windows leave two jobs one order only, each narrows the other. */
    private void orderPairs() {
        changed = false;
        for (int b = 0; b < jobs.length; b++) {
            long distant =
                    jobs[b].earliestStart() - instance.changeovers.distances().greatest();
            for (int a = b - 1; a >= Math.max(0, b - NEIGHBOURS) && jobs[a].latestEnd() > distant; a--) {
                meter.add(1);
                if (jobs[b].earliestEnd() + instance.lag(jobs[b], jobs[a]) > jobs[a].latestEnd()) {
                    order(a, b);
                } else if (jobs[a].earliestEnd() + instance.lag(jobs[a], jobs[b]) > jobs[b].latestEnd()) {
                    order(b, a);
                }
            }
        }
    }

    /** Given that one job precedes the other if both are present. Only a mandatory job may narrow another. */
    private void order(int before, int after) {
        Job first = jobs[before];
        Job second = jobs[after];
        if (first.fits() && second.fits()) {
            long lag = instance.lag(first, second);
            if (!first.optional()) {
                narrow(after, first.earliestEnd() + lag, Instance.NEVER);
            }
            if (!second.optional()) {
                narrow(before, -Instance.NEVER, second.latestEnd() - lag);
            }
        }
    }

    private void narrow(int job, long first, long last) {
        meter.add(Budget.WORK_PER_OBJECT);
        changed |= first > jobs[job].earliestEnd() || last < jobs[job].latestEnd();
        jobs[job] = jobs[job].within(first, last);
    }

    private Optional<Instance> result() {
        int count = 0;
        long load = 0;
        for (Job job : jobs) {
            load += job.optional() ? 0 : instance.load(job);
            // So great a load fits between no two times. Refusing it here keeps every later sum in range.
            if (load > Instance.NEVER / 2 || !(job.fits() || job.optional())) {
                return Optional.empty();
            }
            if (job.fits()) {
                jobs[count++] = job;
            }
        }
        return count == 0 ? Optional.empty() : Optional.of(instance.byDueTime(Arrays.copyOf(jobs, count)));
    }
}
