package org.nomdd.cli.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import org.nomdd.model.Lag;
import org.nomdd.model.Placement;
import org.nomdd.model.Task;

/**
 * Where jobs queue. A task waits from the time at which its release and its predecessors would let it start. Only its
 * machine's working hours and downtime count, or the longest wait would always be the one that spans a weekend.
 */
public final class Waits {
    /** A job's whole wait at one machine. */
    public record Wait(String machine, long length) {}

    private final Plan plan;
    private final long[] ready;

    public Waits(Plan plan) {
        this.plan = plan;
        ready = plan.instance.tasks().stream().mapToLong(Task::release).toArray();
        for (Lag lag : plan.instance.shop().lags()) {
            plan.schedule
                    .placement(lag.before())
                    .ifPresent(before -> ready[lag.after()] = Math.max(ready[lag.after()], before.end() + lag.min()));
        }
    }

    /** The machine at which the job's tasks wait longest in all, or an empty name if it waits at none. */
    public Wait longest(Plan.Job job) {
        Map<String, Long> waits = new LinkedHashMap<>();
        for (Placement step : job.steps()) {
            int task = step.task();
            if (plan.machine(task).isPresent()) {
                waits.merge(plan.machineName(task), length(step), Long::sum);
            }
        }
        return waits.entrySet().stream()
                .filter(wait -> wait.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(wait -> new Wait(wait.getKey(), wait.getValue()))
                .orElse(new Wait("", 0));
    }

    /** Downtime that interrupts the task counts too. */
    private long length(Placement step) {
        int task = step.task();
        long from = Math.min(ready[task], step.start());
        long down =
                step.end() - from - Plan.openTime(plan.downtime(plan.mode(task).machine()), from, step.end());
        return Plan.openTime(plan.breaks(task), from, step.start()) + down;
    }
}
