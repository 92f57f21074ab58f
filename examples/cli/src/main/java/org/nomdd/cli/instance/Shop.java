package org.nomdd.cli.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nomdd.NoMdd;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * A job shop, whose makespan is to be least.
 *
 * @param tasks the operations, job by job: mandatory, of fixed duration, released at 0 and without a deadline
 * @param jobs for each job, the indices of its operations in the order in which they must run
 * @param machines for each machine, the indices of its operations; it may have none
 * @param timeScale the scale of times
 */
public record Shop(List<Task> tasks, List<List<Integer>> jobs, List<List<Integer>> machines, Scale timeScale)
        implements Instance {
    /** Copies the lists. */
    public Shop {
        tasks = List.copyOf(tasks);
        jobs = jobs.stream().map(List::copyOf).toList();
        machines = machines.stream().map(List::copyOf).toList();
    }

    /** The sum of all durations, by which some best schedule has ended. */
    public long horizon() {
        return tasks.stream().mapToLong(Task::duration).reduce(0, Math::addExact);
    }

    /** For each operation, the index of its machine. */
    public int[] machineOfEachTask() {
        return owners(machines);
    }

    /** For each operation, the index of its job. */
    public int[] jobOfEachTask() {
        return owners(jobs);
    }

    private int[] owners(List<List<Integer>> groups) {
        int[] owners = new int[tasks.size()];
        for (int group = 0; group < groups.size(); group++) {
            for (int task : groups.get(group)) {
                owners[task] = group;
            }
        }
        return owners;
    }

    @Override
    public Goal goal() {
        return Goal.MAKESPAN;
    }

    @Override
    public Shop withGoal(Goal goal) {
        if (!goal.equals(Goal.MAKESPAN)) {
            throw new IllegalArgumentException("a job shop has only the objective makespan, not " + goal);
        }
        return this;
    }

    @Override
    public Scale costScale() {
        return timeScale;
    }

    @Override
    public List<String> violations(Schedule schedule) {
        List<String> violations = new ArrayList<>();
        for (List<Integer> machine : machines) {
            violations.addAll(violationsOn(machine, schedule));
        }
        for (List<Integer> job : jobs) {
            for (int step = 1; step < job.size(); step++) {
                Optional<Placement> before = schedule.placement(job.get(step - 1));
                Optional<Placement> after = schedule.placement(job.get(step));
                if (before.isPresent()
                        && after.isPresent()
                        && after.get().start() < before.get().end()) {
                    violations.add("task " + tasks.get(job.get(step - 1)).name() + " must precede task "
                            + tasks.get(job.get(step)).name());
                }
            }
        }
        return violations;
    }

    private List<String> violationsOn(List<Integer> machine, Schedule schedule) {
        List<Placement> placements = new ArrayList<>();
        for (int local = 0; local < machine.size(); local++) {
            Optional<Placement> placed = schedule.placement(machine.get(local));
            if (placed.isPresent()) {
                placements.add(
                        new Placement(local, placed.get().start(), placed.get().end()));
            }
        }
        return NoMdd.violations(Problem.of(machine.stream().map(tasks::get).toList()), Schedule.of(placements));
    }

    @Override
    public long cost(Schedule schedule) {
        return schedule.sequence().stream().mapToLong(Placement::end).max().orElse(0);
    }
}
