package org.nomdd.cli.maxicp;

import java.util.Arrays;
import java.util.Optional;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.cli.replay.Jobs;
import org.nomdd.cli.replay.Jobs.Job;
import org.nomdd.cli.replay.SearchModel;
import org.nomdd.cli.replay.Variant;
import org.nomdd.maxicp.NoOverlapMdd;
import org.nomdd.model.Counters;

/** The jobs in MaxiCP, whose own {@code NoOverlap} is the baseline. */
final class MaxiCpModel implements SearchModel {
    private final CPSolver solver = CPFactory.makeSolver();
    private final Variant variant;
    private final CPIntervalVar[] intervals;
    private final CPIntVar cost;
    private Optional<NoOverlapMdd> diagram = Optional.empty();

    MaxiCpModel(Jobs jobs, Variant variant) {
        this.variant = variant;
        intervals = MaxiCpSolver.intervals(solver, jobs);
        CPIntVar[] terms = new CPIntVar[intervals.length];
        Arrays.setAll(terms, job -> {
            CPIntVar end = CPFactory.end(intervals[job]);
            return jobs.makespan() ? end : penalty(jobs.list().get(job), end);
        });
        cost = jobs.makespan() ? CPFactory.max(terms) : CPFactory.sum(terms);
    }

    private static CPIntVar penalty(Job job, CPIntVar end) {
        CPIntVar lateness = CPFactory.minus(end, job.due());
        return CPFactory.max(CPFactory.mul(lateness, -job.earlyCost()), CPFactory.mul(lateness, job.lateCost()));
    }

    @Override
    public boolean start() {
        try {
            if (variant.hasClassicRules()) {
                solver.post(CPFactory.noOverlap(intervals));
            }
            diagram = variant.diagram()
                    .map(options -> NoOverlapMdd.builder(solver, intervals)
                            .options(options)
                            .build());
            diagram.ifPresent(solver::post);
            return true;
        } catch (InconsistencyException failure) {
            return false;
        }
    }

    @Override
    public boolean restrict(int job, int min, int max, int maxCost) {
        try {
            intervals[job].setStartMin(min);
            intervals[job].setStartMax(max);
            cost.removeAbove(maxCost);
            solver.fixPoint();
            return true;
        } catch (InconsistencyException failure) {
            return false;
        }
    }

    @Override
    public void push() {
        solver.getStateManager().saveState();
    }

    @Override
    public void pop() {
        solver.getStateManager().restoreState();
    }

    @Override
    public int startMin(int job) {
        return intervals[job].startMin();
    }

    @Override
    public int startMax(int job) {
        return intervals[job].startMax();
    }

    @Override
    public int cost() {
        return cost.min();
    }

    @Override
    public Optional<Counters> counters() {
        return diagram.map(NoOverlapMdd::counters);
    }
}
