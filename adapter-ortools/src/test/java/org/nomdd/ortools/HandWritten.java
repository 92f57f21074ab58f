package org.nomdd.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * A small seeded machine with tardiness and rewards, to be written in some idiom. A near miss departs from the idiom
 * in ways that a careless reader would overlook.
 */
final class HandWritten {
    static final int HORIZON = 12;

    /** Its end is its start plus its size. Without a presence literal it is mandatory. */
    record Job(IntVar start, LinearArgument size, LinearArgument end, Optional<Literal> presence) {}

    final CpModel model = CpSat.newModel();
    final List<Job> jobs = new ArrayList<>();
    final List<IntervalVar> intervals = new ArrayList<>();
    final boolean isNearMiss;

    private final SplittableRandom random;
    private final LinearExprBuilder cost = LinearExpr.newBuilder();

    HandWritten(long seed, boolean isNearMiss) {
        random = new SplittableRandom(seed);
        this.isNearMiss = isNearMiss;
    }

    int below(int limit) {
        return random.nextInt(limit);
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    /** Now and then true in a near miss. */
    boolean slips(int times) {
        return isNearMiss && oneIn(times);
    }

    long size() {
        return slips(3) ? 0 : 1 + below(3);
    }

    IntVar start(LongStream allowed) {
        return model.newIntVarFromDomain(Domain.fromValues(allowed.toArray()), "");
    }

    /** Three jobs of fixed size, which start where the breaks allow. */
    HandWritten withJobs(boolean mayBeOptional, long[]... holes) {
        for (int job = 0; job < 3; job++) {
            long size = size();
            boolean isFree = holes.length > 0 && slips(4);
            IntVar start = start(LongStream.rangeClosed(below(2), HORIZON - size)
                    .filter(time -> isFree || avoids(time, size, holes)));
            LinearArgument end = LinearExpr.affine(start, 1, size);
            if (oneIn(2)) {
                end = model.newIntVar(0, HORIZON, "");
                model.addEquality(end, LinearExpr.affine(start, 1, size));
            }
            if (slips(5)) {
                add(start, model.newIntVar(size, size + 1, ""), mayBeOptional);
            } else {
                add(new Job(start, LinearExpr.constant(size), end, presence(mayBeOptional)));
            }
        }
        return this;
    }

    static boolean avoids(long start, long size, long[]... breaks) {
        return List.of(breaks).stream().allMatch(pause -> start + size <= pause[0] || start >= pause[1]);
    }

    private Optional<Literal> presence(boolean mayBeOptional) {
        return mayBeOptional && oneIn(2) ? Optional.of(model.newBoolVar("")) : Optional.empty();
    }

    /** A job of variable size. */
    Job add(IntVar start, IntVar size, boolean mayBeOptional) {
        IntVar end = model.newIntVar(0, HORIZON, "");
        model.addEquality(end, LinearExpr.sum(new IntVar[] {start, size}));
        return add(new Job(start, size, end, presence(mayBeOptional)));
    }

    private Job add(Job job) {
        jobs.add(job);
        if (job.presence.isPresent()) {
            // An absent job has one place, which keeps the solutions few.
            Literal absent = job.presence.get().not();
            model.addEquality(job.start, job.start.getDomain().min()).onlyEnforceIf(absent);
            cost.addTerm(absent, 2 + below(12));
        } else {
            IntVar late = model.newIntVar(0, HORIZON, "");
            LinearExpr lateness = LinearExpr.affine(job.end, 1, -1 - below(6));
            model.addMaxEquality(late, new LinearArgument[] {lateness, LinearExpr.constant(0)});
            cost.addTerm(late, 1 + below(4));
        }
        return job;
    }

    IntervalVar interval(Job job) {
        return job.presence
                .map(present -> model.newOptionalIntervalVar(job.start, job.size, job.end, present, ""))
                .orElseGet(() -> model.newIntervalVar(job.start, job.size, job.end, ""));
    }

    HandWritten withIntervals() {
        jobs.forEach(job -> intervals.add(interval(job)));
        return this;
    }

    HandWritten withNoOverlap() {
        model.addNoOverlap(withIntervals().intervals);
        return this;
    }

    /** The literals that say that both are present. */
    List<Literal> present(Job first, Job second) {
        List<Literal> literals = new ArrayList<>();
        first.presence.ifPresent(literals::add);
        second.presence.ifPresent(literals::add);
        return literals;
    }

    /** {@code start(second) - end(first)}, over the end or over the start and the size. */
    LinearExprBuilder gap(Job first, Job second) {
        LinearExprBuilder gap = LinearExpr.newBuilder().add(second.start);
        return oneIn(2)
                ? gap.addTerm(first.end, -1)
                : gap.addTerm(first.start, -1).addTerm(first.size, -1);
    }

    long setup() {
        return slips(6) ? -1 - below(5) : below(4);
    }

    /** One or two breaks. */
    long[][] breaks() {
        long first = 3 + below(2);
        long[] early = {first, first + 1 + below(2)};
        long second = slips(3) ? early[1] : 9;
        return oneIn(2) ? new long[][] {early} : new long[][] {early, {second, second + 1}};
    }

    CpModel finish() {
        model.minimize(cost);
        return model;
    }
}
