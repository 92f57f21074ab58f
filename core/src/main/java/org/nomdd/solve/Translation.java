package org.nomdd.solve;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** Turns a problem and an objective into an {@link Instance}, and checks once that its costs cannot overflow. */
final class Translation {
    private static final long COST_LIMIT = 1L << 60;
    /** A family's entry stands in three matrices, their mirror images, and two copies under construction. */
    private static final long BYTES_PER_ENTRY = 8 * Long.BYTES;

    private final List<Task> tasks;
    private final Objective objective;
    private final @Nullable Setups setups;
    private final Families families;
    private final Changeovers changeovers;
    private final Budget.Meter meter;
    private long unit;

    private Translation(Problem problem, Objective objective, Budget budget) {
        this.tasks = problem.tasks();
        this.objective = objective;
        this.setups = problem.setups().orElse(null);
        meter = budget.meter();
        Setups prices = objective.setupPrices().orElse(null);
        families = new Families(tasks.size(), setups, prices, meter);
        budget.account().reserve(BYTES_PER_ENTRY * families.count() * families.count());

        Matrix times = families.matrix(setups, meter);
        Matrix shortest = times.shortest(leastDurations(), meter);
        boolean all = setups != null && setups.rule() == Setups.Rule.ALL;
        boolean paysTime = objective.kind() == Objective.Kind.SETUP_COST && prices == null;
        changeovers = new Changeovers(
                times,
                all ? times : shortest,
                paysTime ? times : families.matrix(prices, meter),
                all && !times.isWithin(shortest));
    }

    static Instance of(Problem problem, Objective objective, Budget budget) {
        Translation translation = new Translation(problem, objective, budget);
        Job[] jobs = translation.jobs();
        Precedences precedences = new Precedences(jobs.length, problem.precedences());
        return new Instance(jobs, translation.changeovers, objective.kind(), translation.frame(jobs), precedences);
    }

    private long[] leastDurations() {
        long[] least = new long[families.count()];
        Arrays.fill(least, Task.TIME_LIMIT);
        for (int task = 0; task < tasks.size(); task++) {
            int family = families.of(task);
            least[family] = Math.min(least[family], tasks.get(task).duration());
        }
        return least;
    }

    private Job[] jobs() {
        long horizon = horizon();
        long dearestChangeover = changeovers.prices().greatest();
        long total = dearestChangeover;
        Job[] jobs = new Job[tasks.size()];
        for (int index = 0; index < jobs.length; index++) {
            Task task = tasks.get(index);
            long first = task.release() + task.duration();
            long last = Math.min(deadline(task), horizon);
            if (last > Task.TIME_LIMIT) {
                throw new IllegalArgumentException("task " + task.name()
                        + ": deadline is missing, and the tasks may run beyond the limit of 2^58");
            }
            meter.add(Budget.WORK_PER_OBJECT);
            Curve curve = objective.costs().isEmpty() || first > last ? Curve.ZERO : curve(index, first, last);
            total += Math.min(curve.magnitude(), COST_LIMIT + 1) + dearestChangeover;
            if (total > COST_LIMIT) {
                throw new IllegalArgumentException(
                        "task " + task.name() + ": the costs up to here can add up beyond the limit of +/-2^60");
            }
            jobs[index] = new Job(index, task.duration(), first, last, task.isOptional(), families.of(index), curve);
        }
        return jobs;
    }

    private Curve curve(int task, long first, long last) {
        try {
            return Curve.of(objective.costs().get(task), first, last);
        } catch (IllegalArgumentException overflow) {
            throw new IllegalArgumentException(
                    "task " + tasks.get(task).name() + ": " + overflow.getMessage(), overflow);
        }
    }

    /** A time by which some best schedule ends: after the last reason to wait, all tasks can run back to back. */
    private long horizon() {
        long horizon = setups == null ? -Task.TIME_LIMIT : setups.startTime().orElse(-Task.TIME_LIMIT);
        for (int task = 0; task < tasks.size(); task++) {
            horizon = Math.max(horizon, Math.max(tasks.get(task).release(), lastFall(task)));
        }
        long longestSetup = changeovers.times().greatest();
        for (Task task : tasks) {
            horizon = Math.min(Task.TIME_LIMIT + 1, horizon + longestSetup + task.duration());
        }
        return horizon;
    }

    private long deadline(Task task) {
        long closes = setups == null ? Instance.NEVER : setups.endDeadline().orElse(Instance.NEVER);
        return Math.min(closes, task.deadline().orElse(closes));
    }

    /** The last time up to which the task's cost falls. */
    private long lastFall(int index) {
        Task task = tasks.get(index);
        if (objective.costs().isEmpty()) {
            return task.release();
        }
        Cost cost = objective.costs().get(index);
        long deadline = deadline(task);
        long lastFall = task.release();
        for (long time : cost.breakpoints()) {
            lastFall = cost.slopeAfter(time - 1) < 0 ? time : lastFall;
        }
        if (cost.slopeAfter(Task.TIME_LIMIT) >= 0) {
            return Math.min(lastFall, deadline);
        }
        if (deadline == Instance.NEVER) {
            throw new IllegalArgumentException(
                    "task " + task.name() + ": deadline is missing, and its cost falls for ever");
        }
        return deadline;
    }

    private Instance.Frame frame(Job[] jobs) {
        long opens = Task.TIME_LIMIT;
        long closes = -Task.TIME_LIMIT;
        for (Job job : jobs) {
            opens = Math.min(opens, job.earliestStart());
            closes = Math.max(closes, job.latestEnd() + changeovers.times().at(job.family(), changeovers.edge()));
        }
        if (setups != null) {
            opens = setups.startTime().orElse(opens);
            closes = Math.min(closes, setups.endDeadline().orElse(closes));
        }
        return new Instance.Frame(jobs.length, opens, closes, changeovers.lingers() ? unit(jobs, opens, closes) : 1);
    }

    private long unit(Job[] jobs, long opens, long closes) {
        divide(opens, closes);
        for (int family = 0; family <= changeovers.edge(); family++) {
            divide(changeovers.times().row(family));
        }
        for (Job job : jobs) {
            divide(job.duration(), job.earliestEnd(), job.latestEnd());
            for (int piece = 1; piece < job.curve().pieces() - 1; piece++) {
                divide(job.curve().start(piece));
            }
        }
        return Math.max(unit, 1);
    }

    /** Makes the unit a divisor of these times too, by Euclid's algorithm. */
    private void divide(long... times) {
        for (long time : times) {
            for (long other = Math.abs(time); other != 0; ) {
                long rest = unit % other;
                unit = other;
                other = rest;
            }
        }
    }
}
