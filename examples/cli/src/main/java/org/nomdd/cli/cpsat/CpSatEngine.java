package org.nomdd.cli.cpsat;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.function.Consumer;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;

/** CP-SAT with the oracle, or alone on the same model without any diagram. */
public final class CpSatEngine implements Engine {
    /** CP-SAT needs about this many workers to run its whole portfolio, however few cores there are. */
    private static final int WORKERS = 8;
    /** On one machine the oracle gets one part in this many of the time that is left. */
    private static final int ORACLE_SHARE = 3;

    private static final Duration ORACLE_TIME_WITHOUT_LIMIT = Duration.ofSeconds(10);

    /** Loads CP-SAT's native libraries. */
    public CpSatEngine() {
        NativeLibrary.load();
    }

    @Override
    public Outcome solve(Instance instance, Settings settings) {
        Stopwatch watch = new Stopwatch(settings);
        ShopModel formulation = formulate(instance, settings, watch);
        Incumbent incumbent = new Incumbent(instance::cost, settings.progress());
        Oracle oracle =
                formulation.oracle(incumbent).withOptions(settings.options()).withCancellation(settings.cancelled());
        Consumer<Report> learn = report -> {
            if (report.hasSolution()) {
                incumbent.offer(formulation.schedule(report::value));
            }
            report.bound().ifPresent(incumbent::raise);
        };
        // On one machine the oracle is an exact solver, so it goes first and alone.
        if (settings.useMdd() && instance instanceof Machine) {
            Report report = oracle.withTimeLimit(watch.left()
                            .map(limit -> limit.dividedBy(ORACLE_SHARE))
                            .orElse(ORACLE_TIME_WITHOUT_LIMIT))
                    .withUpperBoundCuts(true)
                    .apply();
            learn.accept(report);
            if (report.isOptimal()) {
                return incumbent.outcome();
            }
        }
        CpSolver solver = solver(formulation, settings, watch);
        CpSolverStatus status = settings.useMdd() && !(instance instanceof Machine)
                ? oracle.solve(solver, learn).status()
                : new NativeSearch(solver, formulation, incumbent).run(settings.cancelled());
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

    private static CpSolver solver(ShopModel formulation, Settings settings, Stopwatch watch) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(settings.workers() > 0 ? settings.workers() : WORKERS)
                .setCatchSigintSignal(false);
        // That rule starts each task after one of its possible predecessors. With no deadline to stop it, it pushes
        // times round a cycle up to the horizon, and CP-SAT heeds no limit while it explains all those steps.
        solver.getParameters().setAutoDetectGreaterThanAtLeastOneOf(!formulation.ignoresTimes());
        watch.left()
                .ifPresent(
                        time -> solver.getParameters().setMaxTimeInSeconds(time.getSeconds() + time.getNano() / 1e9));
        return solver;
    }
}
