package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;
import org.nomdd.network.ShopSchedule;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/** Improves the best schedule by solving one machine at a time, while the others stay as they are. */
final class Resequencing {
    private final Operations operations;
    private final Routings routings;
    private final ShopIncumbent incumbent;

    /** The cost of the schedule of which no machine can be improved alone. */
    private long settled = Long.MAX_VALUE;

    Resequencing(Operations operations, Routings routings, ShopIncumbent incumbent) {
        this.operations = operations;
        this.routings = routings;
        this.incumbent = incumbent;
    }

    void run(long effort, Meter meter) {
        long until = meter.work() + effort;
        long before = incumbent.cost();
        boolean exact = true;
        for (int machine = 0; machine < operations.machines && incumbent.cost() < settled; machine++) {
            exact &= meter.work() < until && !incumbent.isProved() && improve(machine, effort / 2, meter);
        }
        settled = exact && incumbent.cost() == before ? before : settled;
    }

    /** Returns whether the machine was solved to the end. */
    private boolean improve(int machine, long effort, Meter meter) {
        Shop shop = operations.shop;
        ShopSchedule schedule = incumbent.schedule().orElseThrow();
        Sequences now = Sequences.of(operations, schedule);
        meter.add((long) Meter.PER_OBJECT * Meter.PER_OBJECT * operations.size);
        int[] tasks = schedule.machines().get(machine).sequence().stream()
                .mapToInt(Placement::task)
                .toArray();
        int[] owner = operations.owner[machine];
        SingleMachine single = new SingleMachine(shop.machines().get(machine), tasks, task -> within(owner[task], now));
        Objective objective = single.objective(single::ownCost);
        if (shop.makespanWeight() > 0) {
            objective = objective.plus(Objective.makespan().times(shop.makespanWeight()));
        }
        long[] dues = single.each(task -> operations.due[owner[task]]);
        if (shop.latenessWeight() > 0 && Arrays.stream(dues).allMatch(due -> due <= Task.TIME_LIMIT)) {
            objective = objective.plus(Objective.maxLateness(dues).times(shop.latenessWeight()));
        }
        var solution = single.solve(objective, effort, meter);
        solution.schedule().ifPresent(better -> {
            List<Schedule> machines = new ArrayList<>(schedule.machines());
            machines.set(machine, single.restore(better));
            incumbent.offer(new ShopSchedule(machines));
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
        Task task = operations.shop.task(new Shop.Mode(mode.machine, mode.task));
        return SingleMachine.within(task.withOptional(false), release, deadline);
    }
}
