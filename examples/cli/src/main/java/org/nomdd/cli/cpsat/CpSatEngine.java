package org.nomdd.cli.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.ortools.Report;

/** CP-SAT after the oracle, or alone on the same model without any diagram. */
public final class CpSatEngine implements Engine {
    /** CP-SAT needs about this many workers to run its whole portfolio, however few cores there are. */
    private static final int WORKERS = 8;
    /** The oracle gets one part in this many of the time that is left. */
    private static final int ORACLE_SHARE = 3;

    private static final Duration ORACLE_TIME_WITHOUT_LIMIT = Duration.ofSeconds(10);

    /** Loads CP-SAT's native libraries. */
    public CpSatEngine() {
        Loader.loadNativeLibraries();
    }

    @Override
    public Outcome solve(Instance instance, Settings settings) {
        Stopwatch watch = new Stopwatch(settings);
        ShopModel formulation = formulate(instance, settings, watch);
        Incumbent incumbent = new Incumbent(instance::cost, settings.progress());
        if (settings.useMdd()
                && consult(formulation, incumbent, settings, watch).isOptimal()) {
            // CP-SAT has checked that solution on the whole model, and it meets the bound: nothing is left to search.
            return incumbent.outcome();
        }
        int workers = settings.workers() > 0 ? settings.workers() : WORKERS;
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(workers).setCatchSigintSignal(false);
        // That rule starts each task after one of its possible predecessors. With no deadline to stop it, it pushes
        // times round a cycle up to the horizon, and CP-SAT heeds no limit while it explains all those steps.
        solver.getParameters().setAutoDetectGreaterThanAtLeastOneOf(!formulation.ignoresTimes());
        watch.left()
                .ifPresent(
                        time -> solver.getParameters().setMaxTimeInSeconds(time.getSeconds() + time.getNano() / 1e9));
        CpSolverStatus status = new NativeSearch(solver, formulation, incumbent).run(settings.cancelled());
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw tooLarge(solver.solutionInfo());
        }
        if (status == CpSolverStatus.INFEASIBLE
                && incumbent.outcome().schedule().isPresent()) {
            throw new IllegalStateException("CP-SAT rejects a model that has a checked schedule");
        }
        return status == CpSolverStatus.INFEASIBLE ? Outcome.infeasible() : incumbent.outcome();
    }

    private static ShopModel formulate(Instance instance, Settings settings, Stopwatch watch) {
        // Any good plain model leaves out the arcs and orders that the windows forbid.
        Options options =
                settings.useMdd() ? settings.options() : Options.defaults().withFilter(Filter.CLASSIC);
        try {
            return new ShopModel(instance, options.withCancellation(watch::isOver));
        } catch (ArithmeticException overflow) {
            throw tooLarge("a sum is beyond the limit of 2^63");
        }
    }

    private static IllegalArgumentException tooLarge(String detail) {
        return new IllegalArgumentException("the numbers are too large for CP-SAT ("
                + detail.lines().findFirst().orElse("") + "); use coarser units or another --solver");
    }

    private static Report consult(ShopModel formulation, Incumbent incumbent, Settings settings, Stopwatch watch) {
        Report report = formulation
                .oracle(incumbent)
                .withOptions(settings.options())
                .withTimeLimit(
                        watch.left().map(limit -> limit.dividedBy(ORACLE_SHARE)).orElse(ORACLE_TIME_WITHOUT_LIMIT))
                .withCancellation(settings.cancelled())
                .withUpperBoundCuts(true)
                .apply();
        if (report.hasSolution()) {
            incumbent.offer(formulation.schedule(report::value));
        }
        report.bound().ifPresent(incumbent::raise);
        return report;
    }
}
