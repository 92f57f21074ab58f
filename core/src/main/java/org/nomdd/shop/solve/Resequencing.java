package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.machine.Times;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Meter;

/** Improves the best schedule by solving one machine at a time, while the others stay as they are. */
final class Resequencing {
    private final Operations operations;
    private final Routings routings;
    private final Incumbent incumbent;

    /** The cost of the schedule of which no machine can be improved alone. */
    private long settled = Times.NEVER;

    Resequencing(Operations operations, Routings routings, Incumbent incumbent) {
        this.operations = operations;
        this.routings = routings;
        this.incumbent = incumbent;
    }

    void run(long effort, Meter meter) {
        long until = meter.work() + effort;
        long before = incumbent.cutoff();
        boolean exact = true;
        for (int machine = 0; machine < operations.machines && incumbent.cutoff() < settled; machine++) {
            exact &= meter.work() < until && !incumbent.isProved() && improve(machine, effort / 2, meter);
        }
        settled = exact && incumbent.cutoff() == before ? before : settled;
    }

    /** Returns whether the machine was solved to the end. */
    private boolean improve(int machine, long effort, Meter meter) {
        Schedule schedule = incumbent.schedule().orElseThrow();
        Sequences now = Sequences.of(operations, schedule);
        meter.add((long) Meter.PER_OBJECT * Meter.PER_OBJECT * operations.size);
        List<Schedule> machines = new ArrayList<>(operations.formulation.split(schedule));
        int[] tasks = machines.get(machine).sequence().stream()
                .mapToInt(Placement::task)
                .toArray();
        int[] owner = operations.owner[machine];
        SingleMachine single =
                new SingleMachine(operations.problems.get(machine), tasks, task -> within(owner[task], now));
        Objective objective = single.objective(single::ownCost);
        if (operations.objective.makespanWeight() > 0) {
            objective = objective.plus(Objective.makespan().times(operations.objective.makespanWeight()));
        }
        long[] dues = single.each(task -> operations.due[owner[task]]);
        if (operations.objective.latenessWeight() > 0 && Arrays.stream(dues).allMatch(due -> due <= Task.TIME_LIMIT)) {
            objective = objective.plus(Objective.maxLateness(dues).times(operations.objective.latenessWeight()));
        }
        var solution = single.solve(objective, effort, meter);
        solution.schedule().ifPresent(better -> {
            machines.set(machine, single.restore(better));
            operations.offerIfValid(machines, incumbent);
        });
        return solution.objective().equals(solution.bound());
    }

    /** The operation's task, in the window that its lags leave it if nothing else moves. */
    private Task within(int op, Sequences now) {
        Alternative mode = now.mode(op);
        long release = mode.release;
        long deadline = mode.deadline;
        for (Arc arc : routings.around[op]) {
            if (arc.holds(now) && arc.only() == null) {
                // Two operations on this machine may both move, so each gets half of the slack.
                boolean shared = now.mode(arc.tail()).machine == now.mode(arc.head()).machine;
                long slack = arc.slack(now.start, now.end) / (shared ? 2 : 1);
                release = arc.head() == op ? Math.max(release, now.start[op] - slack) : release;
                deadline = arc.tail() == op ? Math.min(deadline, now.end[op] + slack) : deadline;
            }
        }
        Task task = operations.problems.get(mode.machine).problem().tasks().get(mode.task);
        return SingleMachine.within(task.withOptional(false), release, deadline);
    }
}
