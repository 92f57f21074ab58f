package org.nomdd.choco;

import java.util.function.BooleanSupplier;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.loop.monitors.IMonitorRestart;
import org.chocosolver.solver.search.loop.monitors.NogoodFromRestarts;
import org.chocosolver.solver.search.loop.move.MoveBinaryDFS;
import org.chocosolver.solver.search.restart.GeometricalCutoff;
import org.chocosolver.solver.search.restart.Restarter;

/**
 * Geometric restarts with nogoods, which act only under plain depth-first search. The move is looked up at each
 * restart, since it may be set after the search.
 *
 * <p>A nogood says that the left branch beside each right branch of the path has no solution. Other moves break that:
 * LDS, DDS and HBFS leave a left branch unfinished, and LNS refutes it only within a fragment that is not on the path.
 * They also restart by themselves, and lose their state at a restart that is not their own.
 */
final class Restarts {
    private static final int FIRST_CUTOFF = 100;
    private static final double GROWTH = 1.3;

    private Restarts() {}

    /** Adds them to the model's solver. An enumeration gains nothing from restarts, so they need an objective. */
    static void addTo(Model model) {
        Solver solver = model.getSolver();
        solver.addRestarter(new Restarter(
                new GeometricalCutoff(FIRST_CUTOFF, GROWTH),
                limit -> model.getObjective() != null && isDepthFirst(solver) && solver.getFailCount() >= limit,
                Integer.MAX_VALUE,
                false));
        recordNogoods(model, () -> true);
    }

    /** Records nogoods at each restart at which the path {@code isRefutable}: it has only ordinary decisions. */
    static void recordNogoods(Model model, BooleanSupplier isRefutable) {
        Solver solver = model.getSolver();
        if (!solver.isLCG()) {
            NogoodFromRestarts nogoods = new NogoodFromRestarts(model);
            solver.plugMonitor(new IMonitorRestart() {
                @Override
                public void beforeRestart() {
                    if (isDepthFirst(solver) && isRefutable.getAsBoolean()) {
                        nogoods.beforeRestart();
                    }
                }
            });
        }
    }

    /** LDS, DDS and HBFS are subclasses of the depth-first move. */
    static boolean isDepthFirst(Solver solver) {
        return solver.getMove().getClass() == MoveBinaryDFS.class;
    }
}
