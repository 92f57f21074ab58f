package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.nomdd.check.Checker;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.shop.MachineProblem;
import org.nomdd.solve.Driver;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** Some tasks of one machine of a shop, as a problem for the one-machine solver. */
final class SingleMachine {
    final Problem problem;

    private final MachineProblem machine;
    private final int[] tasks;

    /** The given tasks, each as {@code restated} has it. */
    SingleMachine(MachineProblem machine, int[] tasks, IntFunction<Task> restated) {
        this.machine = machine;
        this.tasks = tasks;
        Problem whole = machine.problem();
        int[] places = new int[whole.tasks().size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < tasks.length; place++) {
            places[tasks[place]] = place;
        }
        Problem part = Problem.of(Arrays.stream(tasks).mapToObj(restated).toList())
                .withBreaks(whole.breaks())
                .withPrecedences(whole.precedences().stream()
                        .filter(pair -> places[pair.before()] >= 0 && places[pair.after()] >= 0)
                        .map(pair -> new Precedence(places[pair.before()], places[pair.after()]))
                        .toList());
        problem = whole.setups()
                .map(setups -> part.withSetups(setups.select(tasks)))
                .orElse(part);
    }

    /** The task in a narrower window. A limit beyond the range of times is left out. */
    static Task within(Task task, long release, long deadline) {
        Task released = task.withRelease(Math.max(task.release(), Math.min(release, Task.TIME_LIMIT)));
        return Math.abs(deadline) > Task.TIME_LIMIT
                ? released
                : released.withDeadline(Math.min(deadline, task.deadline().orElse(deadline)));
    }

    /** A number for each task of the part, from its index on the whole machine. */
    long[] each(IntToLongFunction value) {
        return Arrays.stream(tasks).mapToLong(value).toArray();
    }

    /** The machine's setup costs, with these end costs. */
    Objective objective(IntFunction<Cost> costs) {
        Objective own = machine.objective();
        Objective ends = Objective.sum(Arrays.stream(tasks).mapToObj(costs).toList());
        Objective setups = own.setupPrices()
                .map(prices -> Objective.setupCost(prices.select(tasks)))
                .orElse(Objective.setupCost());
        return own.setupWeight() == 0 ? ends : ends.plus(setups.times(own.setupWeight()));
    }

    Cost ownCost(int task) {
        List<Cost> costs = machine.objective().costs();
        return costs.isEmpty() ? Cost.zero() : costs.get(task);
    }

    /** Solves with about this much work at most. */
    Incumbent solve(Objective objective, long effort, Meter meter, Budget outer) {
        meter.add(16L * Meter.PER_OBJECT * Meter.PER_OBJECT * tasks.length);
        long until = meter.work() + effort;
        BooleanSupplier spent = () -> {
            meter.add(Meter.BETWEEN_POLLS);
            return meter.work() > until;
        };
        Incumbent incumbent = new Incumbent(schedule -> Checker.of(problem).cost(objective, schedule), news -> {});
        Budget budget = outer.part(spent);
        Driver.run(problem, objective, incumbent, budget, Driver.FIRST_WIDTH);
        return incumbent;
    }

    /** A schedule of the part, as one of the whole machine. */
    Schedule restore(Schedule schedule) {
        List<Placement> placements = new ArrayList<>();
        schedule.sequence().forEach(one -> placements.add(new Placement(tasks[one.task()], one.start(), one.end())));
        return Schedule.of(placements);
    }
}
