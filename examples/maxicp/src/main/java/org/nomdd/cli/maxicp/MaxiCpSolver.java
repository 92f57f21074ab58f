package org.nomdd.cli.maxicp;

import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.cli.replay.Jobs;
import org.nomdd.cli.replay.ReplaySolver;
import org.nomdd.cli.replay.SearchModel;
import org.nomdd.cli.replay.Variant;

/** Replays in MaxiCP. */
public final class MaxiCpSolver implements ReplaySolver {
    @Override
    public String name() {
        return "maxicp";
    }

    @Override
    public SearchModel model(Jobs jobs, Variant variant) {
        return new MaxiCpModel(jobs, variant);
    }

    /** A present interval for each job, in its window. */
    public static CPIntervalVar[] intervals(CPSolver solver, Jobs jobs) {
        return jobs.list().stream().map(job -> interval(solver, job)).toArray(CPIntervalVar[]::new);
    }

    private static CPIntervalVar interval(CPSolver solver, Jobs.Job job) {
        CPIntervalVar interval = CPFactory.makeIntervalVar(solver, false, job.duration());
        interval.setStartMin(job.release());
        interval.setEndMax(job.deadline());
        return interval;
    }
}
