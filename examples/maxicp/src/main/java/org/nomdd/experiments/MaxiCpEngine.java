package org.nomdd.experiments;

import java.util.stream.IntStream;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.maxicp.NoOverlapMdd;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** One constraint with a cost and its search, for the benchmark's machines: mandatory tasks of fixed length. */
final class MaxiCpEngine implements Engine {
    @Override
    public Outcome solve(Instance instance, Settings settings) {
        Stopwatch watch = new Stopwatch(settings);
        Machine machine = (Machine) instance;
        Incumbent incumbent = new Incumbent(machine::cost, settings.progress());
        try {
            if (!search(machine, settings, watch, incumbent)) {
                return incumbent.outcome();
            }
        } catch (InconsistencyException atTheRoot) {
            return Outcome.infeasible();
        }
        Outcome best = incumbent.outcome();
        return best.schedule()
                .map(schedule -> Outcome.optimal(schedule, machine.cost(schedule)))
                .orElse(Outcome.infeasible());
    }

    /** Says whether the search was completed. */
    private static boolean search(Machine machine, Settings settings, Stopwatch watch, Incumbent incumbent) {
        CPSolver cp = CPFactory.makeSolver();
        long horizon = Horizon.of(machine.problem(), machine.objective());
        CPIntervalVar[] intervals = machine.tasks().stream()
                .map(task -> interval(cp, task, horizon))
                .toArray(CPIntervalVar[]::new);
        CPIntVar cost = cost(cp);
        var builder = NoOverlapMdd.builder(cp, intervals)
                .options(settings.options().withCancellation(watch::isOver))
                .breaks(machine.problem().breaks())
                .cost(machine.objective(), cost);
        machine.problem().setups().ifPresent(builder::setups);
        machine.problem().precedences().forEach(pair -> builder.precedence(pair.before(), pair.after()));
        NoOverlapMdd constraint = builder.build();
        DFSearch search = CPFactory.makeDfs(cp, constraint.cheapestPathSearch());
        cp.post(constraint);
        incumbent.raise(cost.min());
        search.onSolution(() -> incumbent.offer(Schedule.of(IntStream.range(0, intervals.length)
                .mapToObj(task -> new Placement(task, intervals[task].startMin(), intervals[task].endMin()))
                .toList())));
        return search.optimize(
                        cp.minimize(cost),
                        statistics -> watch.isOver() || incumbent.outcome().status() == Outcome.Status.OPTIMAL)
                .isCompleted();
    }

    /** An integer variable stores each of its values. The start of an interval spans 100,000,000 with two bounds. */
    private static CPIntVar cost(CPSolver cp) {
        return CPFactory.start(CPFactory.makeIntervalVar(cp, false, 0));
    }

    private static CPIntervalVar interval(CPSolver cp, Task task, long horizon) {
        CPIntervalVar interval = CPFactory.makeIntervalVar(cp, false, Math.toIntExact(task.duration()));
        interval.setStartMin(Math.toIntExact(task.release()));
        interval.setEndMax(Math.toIntExact(Math.min(task.deadline().orElse(horizon), horizon)));
        return interval;
    }
}
