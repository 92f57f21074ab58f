package org.nomdd.cli.replay;

import java.util.ArrayList;
import java.util.List;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/**
 * The paper's kind of problem, in numbers that every solver takes: mandatory jobs of fixed duration in finite windows,
 * with time shifted to begin at 0.
 *
 * @param list the jobs; at least one
 * @param makespan whether the cost is the latest end, rather than weighted earliness plus tardiness
 * @param costOffset what to add to a model's cost to undo the shift in time
 */
public record Jobs(List<Job> list, boolean makespan, long costOffset) {
    /** MaxiCP's horizon. */
    static final int TIME_LIMIT = 100_000_000;

    static final int COST_LIMIT = 1_000_000_000;

    /** MaxiCP's baseline has a constraint for each pair of jobs. */
    static final int SIZE_LIMIT = 500;

    /**
     * One job, which fits its window.
     *
     * @param release the earliest start
     * @param duration how long it runs
     * @param deadline the latest end
     * @param due the end that costs nothing
     * @param earlyCost the cost of each unit of time by which it ends sooner
     * @param lateCost the cost of each unit of time by which it ends later
     */
    public record Job(int release, int duration, int deadline, int due, int earlyCost, int lateCost) {
        /** A bound on the size of either weight times {@code end - due}, which a model holds in an int. */
        long maxCost() {
            return (long) Math.max(earlyCost, lateCost) * Math.max(Math.abs(due - release), Math.abs(deadline - due));
        }
    }

    /** The problem as jobs, or an {@link IllegalArgumentException} that says why it cannot be replayed. */
    public static Jobs of(Problem problem, Objective objective) {
        List<Task> tasks = problem.tasks();
        require(!tasks.isEmpty() && tasks.size() <= SIZE_LIMIT, "takes 1 to " + SIZE_LIMIT + " tasks");
        require(problem.setups().isEmpty() && problem.precedences().isEmpty(), "takes no setups or precedences");
        require(problem.breaks().size() == 0, "takes no breaks");
        tasks.forEach(task -> require(!task.isOptional(), "takes no optional tasks, such as task " + task.name()));
        boolean makespan = objective.costs().isEmpty();
        require(
                objective.makespanWeight() == (makespan ? 1 : 0)
                        && objective.setupWeight() == 0
                        && objective.latenessWeight() == 0,
                "minimises only the makespan, or earliness and tardiness");
        long origin = Long.MAX_VALUE;
        long quiet = Long.MIN_VALUE;
        long work = 0;
        List<Cost> costs = new ArrayList<>();
        for (Task task : tasks) {
            Cost cost = makespan ? Cost.zero() : objective.costs().get(costs.size());
            costs.add(cost);
            origin = Math.min(origin, task.release());
            quiet = Math.max(quiet, Math.max(task.release(), due(task, cost)));
            work += fit(task.duration(), TIME_LIMIT, task, "duration");
        }
        List<Job> jobs = new ArrayList<>();
        for (Task task : tasks) {
            // After the last release and due date, waiting gains nothing.
            jobs.add(job(task, costs.get(jobs.size()), origin, quiet + work));
        }
        require(jobs.stream().mapToDouble(Job::maxCost).sum() <= COST_LIMIT, "takes costs up to " + COST_LIMIT);
        return new Jobs(List.copyOf(jobs), makespan, makespan ? origin : 0);
    }

    private static Job job(Task task, Cost cost, long origin, long horizon) {
        String name = "task " + task.name();
        require(task.maxDuration() == task.duration(), "takes no variable durations, as in " + name);
        long due = due(task, cost);
        long early = -cost.slopeAfter(due - 1);
        long late = cost.slopeAfter(due);
        require(
                cost.breakpoints().size() == 1 && cost.at(due) == 0 && early >= 0 && late >= 0,
                "takes only earliness and tardiness as the cost of " + name);
        long deadline = task.deadline().orElse(horizon);
        require(fitsItsWindow(task), "has no search to record: " + name + " is longer than its window");
        return new Job(
                fit(task.release() - origin, TIME_LIMIT, task, "release"),
                (int) task.duration(),
                fit(deadline - origin, TIME_LIMIT, task, "deadline"),
                fit(due - origin, TIME_LIMIT, task, "due"),
                fit(early, COST_LIMIT, task, "early_cost"),
                fit(late, COST_LIMIT, task, "late_cost"));
    }

    static boolean fitsItsWindow(Task task) {
        return task.release() + task.duration() <= task.deadline().orElse(Long.MAX_VALUE);
    }

    private static long due(Task task, Cost cost) {
        long due = cost.breakpoints().get(0);
        return cost.slopeAfter(due - 1) == 0 && cost.slopeAfter(due) == 0 ? task.release() : due;
    }

    private static int fit(long value, int limit, Task task, String field) {
        require(
                Math.abs(value) <= limit,
                "takes numbers up to " + limit + ", unlike the " + field + " of task " + task.name());
        return (int) value;
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException("replay " + rule);
        }
    }

    /** The number of jobs. */
    public int size() {
        return list.size();
    }
}
