package org.nomdd.experiments;

import java.util.stream.IntStream;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.NoMdd;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.instance.Instance;
import org.nomdd.maxicp.NoOverlapMdd;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** One constraint with a cost and its search, for the benchmark's machines: mandatory tasks of fixed length. */
final class MaxiCpEngine implements Engine {
    @Override
    public void run(Search search) {
        try {
            if (!isCompleted(search)) {
                return;
            }
        } catch (InconsistencyException atTheRoot) {
            // There is no schedule.
        }
        search.learn(search.best().asProved());
    }

    private static boolean isCompleted(Search search) {
        Instance machine = search.instance;
        CPSolver cp = CPFactory.makeSolver();
        long horizon = NoMdd.horizon(machine.shop(), machine.objective());
        CPIntervalVar[] intervals = machine.tasks().stream()
                .map(task -> interval(cp, task, horizon))
                .toArray(CPIntervalVar[]::new);
        CPIntVar cost = cost(cp);
        var builder = NoOverlapMdd.builder(cp, intervals)
                .options(search.settings.options().withCancellation(search::isOver))
                .breaks(machine.problem().breaks())
                .cost(machine.objective(), cost);
        machine.problem().setups().ifPresent(builder::setups);
        machine.problem().precedences().forEach(pair -> builder.precedence(pair.before(), pair.after()));
        NoOverlapMdd constraint = builder.build();
        DFSearch tree = CPFactory.makeDfs(cp, constraint.cheapestPathSearch());
        cp.post(constraint);
        search.raise(cost.min());
        tree.onSolution(() -> search.offer(Schedule.of(IntStream.range(0, intervals.length)
                .mapToObj(task -> new Placement(task, intervals[task].startMin(), intervals[task].endMin()))
                .toList())));
        return tree.optimize(cp.minimize(cost), statistics -> search.isOver()).isCompleted();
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
