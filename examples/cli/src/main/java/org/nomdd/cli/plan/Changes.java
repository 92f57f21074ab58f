package org.nomdd.cli.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.nomdd.model.Placement;

/**
 * How a plan differs from an earlier one. Both are judged by today's due dates.
 *
 * @param earlier the earlier plan, as far as its tasks are still there
 * @param moved the tasks with another start or machine, by their new start
 * @param added the tasks that only the new plan has
 * @param dropped the optional tasks that only the earlier plan has
 * @param nowLate the jobs that were on time and are late
 * @param backOnTime the jobs that were late and are on time
 */
public record Changes(
        Plan earlier,
        List<Integer> moved,
        List<Integer> added,
        List<Integer> dropped,
        List<String> nowLate,
        List<String> backOnTime) {
    public static Changes between(Plan earlier, Plan plan) {
        List<Integer> moved = plan.schedule.sequence().stream()
                .filter(placed -> earlier.schedule
                        .placement(placed.task())
                        .filter(old -> old.start() != placed.start()
                                || !earlier.machineName(old.task()).equals(plan.machineName(old.task())))
                        .isPresent())
                .map(Placement::task)
                .toList();
        return new Changes(
                earlier,
                moved,
                onlyIn(plan, earlier),
                onlyIn(earlier, plan),
                lateOnlyIn(plan, earlier),
                lateOnlyIn(earlier, plan));
    }

    private static List<Integer> onlyIn(Plan one, Plan other) {
        return one.schedule.sequence().stream()
                .map(Placement::task)
                .filter(task -> other.schedule.placement(task).isEmpty())
                .toList();
    }

    private static List<String> lateOnlyIn(Plan one, Plan other) {
        Set<String> onTime = other.jobs().stream()
                .filter(job -> !job.isLate())
                .map(Plan.Job::name)
                .collect(Collectors.toSet());
        return one.lateJobs().stream()
                .map(Plan.Job::name)
                .filter(onTime::contains)
                .toList();
    }
}
