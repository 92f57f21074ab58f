package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nomdd.check.Checker;
import org.nomdd.machine.Times;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.solve.Driver;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;

/**
 * A flow shop in which no job waits is one machine with setups, which the diagram solves. No job can overtake another
 * there, so job j can end {@code max over the machines k of (lead(j, k) - rest(i, k))} after job i, where the lead runs
 * from j's start on k to its end, and the rest from i's end on k to its end. A job's last operation stands for it.
 */
final class NoWaitLine {
    /** The setups are a full matrix. */
    private static final int MOST_JOBS = 2000;

    private final Operations operations;
    private final int[][] jobs;

    /** By operation, the time from its start to its job's end. */
    private final long[] lead;

    private final Problem problem;
    private final Objective objective;

    /** What a schedule costs beyond {@link #objective}. */
    private final long constant;

    private NoWaitLine(Operations operations, int[][] jobs) {
        this.operations = operations;
        this.jobs = jobs;
        lead = new long[operations.size];
        for (int[] job : jobs) {
            for (int k = job.length - 1; k >= 0; k--) {
                lead[job[k]] = operations.leastDuration(job[k]) + (k + 1 < job.length ? lead[job[k + 1]] : 0);
            }
        }
        List<Task> tasks = Arrays.stream(jobs).map(this::task).toList();
        long[][] matrix = Arrays.stream(jobs)
                .map(first -> Arrays.stream(jobs)
                        .mapToLong(second -> gap(first, second))
                        .toArray())
                .toArray(long[][]::new);
        int[] last = Arrays.stream(jobs).mapToInt(job -> job[job.length - 1]).toArray();
        long opens = operations.modes[jobs[0][0]][0].release;
        boolean isTour = !operations.hasSums
                && !operations.hasDueDates()
                && operations.allModes().allMatch(mode -> mode.release == opens && mode.deadline == Times.LATEST);
        long weight = operations.objective.makespanWeight();
        // Without windows nothing is idle, so the makespan is the length of a tour, for which the solver has better
        // bounds.
        Setups setups = Setups.byTask(matrix)
                .withStart(
                        opens,
                        Arrays.stream(jobs)
                                .mapToLong(job -> lead[job[0]] - lead[job[job.length - 1]])
                                .toArray());
        problem = Problem.of(tasks).withSetups(isTour ? setups : Setups.byTask(matrix));
        constant = isTour
                ? Math.multiplyExact(
                        weight, opens + tasks.stream().mapToLong(Task::duration).sum())
                : 0;
        objective = isTour
                ? Objective.setupCost().times(weight)
                : operations
                        .formulation
                        .maxima(last)
                        .plus(Objective.sum(Arrays.stream(last)
                                .mapToObj(op -> operations.modes[op][0].cost)
                                .toList()));
    }

    /** The line, if the shop is one and only its jobs' last ends cost. */
    static Optional<NoWaitLine> of(Operations operations) {
        Routings routings = operations.routings;
        int[][] jobs = routings.jobs.toArray(int[][]::new);
        boolean isLine = routings.hasBackwardArcs
                && jobs.length <= MOST_JOBS
                && !operations.waitingPays
                && operations.user.length == 0
                && operations.formulation.jobCosts.isEmpty()
                && Arrays.stream(jobs[0])
                                .map(op -> operations.modes[op][0].machine)
                                .distinct()
                                .count()
                        == jobs[0].length
                && Arrays.stream(jobs)
                        .allMatch(job -> job.length == jobs[0].length
                                && IntStream.range(0, job.length)
                                        .allMatch(k -> isStage(operations, job, k, jobs[0][k])));
        return isLine ? Optional.of(new NoWaitLine(operations, jobs)) : Optional.empty();
    }

    private static boolean isStage(Operations operations, int[] job, int k, int model) {
        int op = job[k];
        Alternative mode = operations.modes[op][0];
        Routings routings = operations.routings;
        Predicate<Arc[]> joinsNext = arcs -> arcs.length == 1 && arcs[0].length() == 0;
        return operations.isSure(op)
                && mode.machine == operations.modes[model][0].machine
                && mode.duration > 0
                && mode.duration == mode.maxDuration
                && !mode.station.hasSetups()
                && mode.station.breaks.isEmpty()
                && (k == 0
                        ? routings.backward[op].length == 0
                        : joinsNext.test(routings.backward[op])
                                && routings.backward[op][0].turned()
                                && routings.backward[op][0].head() == job[k - 1])
                && (k == job.length - 1
                        || (joinsNext.test(routings.outOf[op])
                                && routings.after[op] == job[k + 1]
                                && mode.isFree()
                                && operations.due[op] == Times.LATEST));
    }

    private Task task(int[] job) {
        long duration = lead[job[job.length - 1]];
        long release = Times.EARLIEST;
        long deadline = Times.LATEST;
        for (int op : job) {
            Alternative mode = operations.modes[op][0];
            release = Math.max(release, mode.release + lead[op] - duration);
            deadline = Math.min(deadline, mode.deadline + lead[op] - mode.duration);
        }
        return SingleMachine.within(Task.of("job " + job[0], duration).withRelease(release), release, deadline);
    }

    /** From the first job's end to the start of the second's last operation. */
    private long gap(int[] first, int[] second) {
        long apart = 0;
        for (int k = 0; k < first.length; k++) {
            apart = Math.max(apart, lead[second[k]] - lead[first[k]] + operations.leastDuration(first[k]));
        }
        return apart - lead[second[second.length - 1]];
    }

    /** Reports to the shop's incumbent. */
    void solve(Incumbent outer, Budget budget) {
        Incumbent inner = new Incumbent(schedule -> Checker.of(problem).cost(objective, schedule), news -> {
            if (news.schedule().isPresent() && news.cutoff() + constant < outer.cutoff()) {
                outer.offer(restore(news.schedule().get()));
            }
            outer.raise(Math.abs(news.floor()) == Times.NEVER ? news.floor() : news.floor() + constant);
        });
        Driver.run(problem, objective, inner, budget, Driver.FIRST_WIDTH);
    }

    /** Each job as early as its place in the order allows. */
    private Schedule restore(Schedule line) {
        List<Placement> placements = new ArrayList<>();
        int[] before = null;
        long end = Times.EARLIEST;
        for (Placement at : line.sequence()) {
            int[] job = jobs[at.task()];
            Task task = problem.tasks().get(at.task());
            end = Math.max(task.release(), before == null ? end : end + gap(before, job)) + task.duration();
            for (int op : job) {
                placements.add(new Placement(op, end - lead[op], end - lead[op] + operations.leastDuration(op)));
            }
            before = job;
        }
        return Schedule.of(placements, op -> operations.modes[op][0].index);
    }
}
