package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.modeling.Factory;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.modeling.ModelProxy;
import org.maxicp.search.DFSearch;
import org.maxicp.search.Searches;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;

/** From plain problems to MaxiCP's variables, and from its solutions back. */
final class Models {
    private Models() {}

    /** A seeded case without negative times, which MaxiCP lacks. */
    static Problem random(long seed, Feature... features) {
        return Cases.shifted(Cases.random(seed, features), -Cases.EARLIEST);
    }

    /** A case with all features, and with breaks for half of the seeds. */
    static Problem mixed(long seed) {
        Problem problem = Cases.random(seed, Feature.values());
        return Cases.shifted(Long.bitCount(seed) % 2 == 0 ? problem : Cases.withBreaks(seed, problem), -Cases.EARLIEST);
    }

    /** An objective of a plain kind, or a weighted sum. */
    static Objective objective(long seed, Problem problem) {
        return seed % 3 == 0 ? Cases.objective(seed, problem) : Cases.generalObjective(seed, problem);
    }

    /** The greatest length of the task's interval, breaks included. */
    static int longest(Task task) {
        return (int) (task.isPausable() ? task.deadline().orElseThrow() - task.release() : task.maxDuration());
    }

    static CPIntervalVar[] intervals(CPSolver cp, Problem problem) {
        return problem.tasks().stream().map(task -> interval(cp, task)).toArray(CPIntervalVar[]::new);
    }

    static CPIntervalVar interval(CPSolver cp, Task task) {
        CPIntervalVar interval = CPFactory.makeIntervalVar(cp, task.isOptional(), (int) task.duration(), longest(task));
        interval.setStartMin((int) task.release());
        interval.setEndMax((int) task.deadline().orElseThrow());
        return interval;
    }

    /** The builder, with the problem's setups, calendar and precedences. */
    static <B extends NoOverlapBuilder<?, ?, ?>> B withRules(B builder, Problem problem) {
        builder.breaks(problem.breaks());
        for (int index = 0; index < problem.tasks().size(); index++) {
            Task task = problem.tasks().get(index);
            if (task.isPausable()) {
                builder.pausable(index, task.duration(), task.maxDuration());
            }
        }
        problem.setups().ifPresent(builder::setups);
        builder.precedences(problem.precedences());
        return builder;
    }

    static boolean holds(Runnable change) {
        try {
            change.run();
            return true;
        } catch (InconsistencyException failure) {
            return false;
        }
    }

    /** Posts the constraint, and reads every solution of its own search. */
    static <T> List<T> solutions(NoOverlapMdd constraint, Supplier<T> read) {
        CPSolver cp = constraint.getSolver();
        return holds(() -> cp.post(constraint))
                ? solutions(CPFactory.makeDfs(cp, constraint.cheapestPathSearch()), read)
                : List.of();
    }

    static <T> List<T> solutions(DFSearch search, Supplier<T> read) {
        List<T> found = new ArrayList<>();
        search.onSolution(() -> found.add(read.get()));
        search.solve();
        return found;
    }

    /** A branching that owes nothing to nomdd, and works in both of MaxiCP's layers. */
    static Runnable[] branch(ModelProxy model, IntervalVar[] intervals) {
        for (IntervalVar interval : intervals) {
            if (interval.isOptional()) {
                return Searches.staticOrderBinary(interval.status()).get();
            } else if (interval.isPresent() && interval.startMin() < interval.startMax()) {
                return Searches.branchOnStartMin(interval);
            } else if (interval.isPresent() && interval.endMin() < interval.endMax()) {
                int end = interval.endMin();
                return Searches.branch(
                        () -> model.add(Factory.eq(Factory.end(interval), end)),
                        () -> model.add(Factory.neq(Factory.end(interval), end)));
            }
        }
        return Searches.EMPTY;
    }

    static Set<Placement> placements(IntervalVar... intervals) {
        return IntStream.range(0, intervals.length)
                .filter(task -> intervals[task].isPresent())
                .mapToObj(task -> new Placement(task, intervals[task].startMin(), intervals[task].endMin()))
                .collect(Collectors.toSet());
    }
}
