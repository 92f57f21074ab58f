package org.nomdd.cli.engine;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.cli.cpsat.NativeLibrary;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Objective;
import org.nomdd.ortools.CpSatShop;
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
    public void run(Search search) {
        Instance instance = search.instance;
        boolean useMdd = search.settings.useMdd();
        CpModel model = new CpModel();
        CpSatShop shop = post(model, search);
        Oracle oracle = Oracle.of(model)
                .withShop(shop)
                .withOptions(search.settings.options())
                .withCancellation(search::isCancelled);
        Consumer<Report> learn = report -> {
            if (report.hasSolution()) {
                search.offer(shop.schedule(report::value));
            }
            report.bound().ifPresent(search::raise);
        };
        // On one machine the oracle is an exact solver, so it goes first and alone.
        if (useMdd && instance.isOneMachine()) {
            learn.accept(oracle.withListener(found -> found.schedule().ifPresent(search::offer))
                    .withTimeLimit(search.left()
                            .map(left -> left.dividedBy(ORACLE_SHARE))
                            .orElse(ORACLE_TIME_WITHOUT_LIMIT))
                    .withUpperBoundCuts(true)
                    .apply());
        }
        if (search.isOver()) {
            return;
        }
        // The oracle goes on from a hint. Under a makespan, a hint that is far from the bound slows CP-SAT.
        if (useMdd && !instance.isOneMachine() && instance.objective().makespanWeight() == 0) {
            search.best().schedule().ifPresent(shop::hint);
        }
        CpSolver solver = solver(search);
        CpSolverStatus status = useMdd && !instance.isOneMachine()
                ? oracle.withCancellation(search::isOver).solve(solver, learn).status()
                : new NativeSearch(solver, shop, search).run(model);
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalArgumentException("the numbers are too large for CP-SAT ("
                    + solver.solutionInfo().lines().findFirst().orElse("")
                    + "); use coarser units or another --solver");
        } else if (status == CpSolverStatus.INFEASIBLE) {
            search.learn(Solution.unknown().asProved());
        }
    }

    private static CpSatShop post(CpModel model, Search search) {
        CpSatShop.Builder builder = CpSatShop.builder(model, search.instance.shop(), search.instance.objective())
                .options(search.settings.options().withCancellation(search::isOver));
        try {
            CpSatShop shop = (search.settings.useMdd() ? builder : builder.plain()).post();
            model.minimize(shop.cost());
            return shop;
        } catch (IllegalArgumentException tooLarge) {
            throw new IllegalArgumentException(tooLarge.getMessage() + " or another --solver", tooLarge);
        }
    }

    private static CpSolver solver(Search search) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(search.settings.workers() > 0 ? search.settings.workers() : WORKERS)
                .setCatchSigintSignal(false);
        // That rule starts each task after one of its possible predecessors. With no deadline to stop it, it pushes
        // times round a cycle up to the horizon, and CP-SAT heeds no limit while it explains all those steps.
        solver.getParameters().setAutoDetectGreaterThanAtLeastOneOf(!ignoresTimes(search.instance));
        search.left()
                .ifPresent(
                        time -> solver.getParameters().setMaxTimeInSeconds(time.getSeconds() + time.getNano() / 1e9));
        return solver;
    }

    /** Whether the times can neither rule out a sequence nor change its cost. */
    private static boolean ignoresTimes(Instance instance) {
        Objective objective = instance.objective();
        return objective.setupWeight() > 0
                && objective.costs().isEmpty()
                && objective.makespanWeight() == 0
                && objective.dueDates().isEmpty()
                && instance.tasks().stream().allMatch(task -> task.deadline().isEmpty());
    }
}
