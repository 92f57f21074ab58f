package org.nomdd.choco;

import org.chocosolver.sat.MiniSat;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorContradiction;
import org.chocosolver.solver.search.loop.monitors.IMonitorInitialize;
import org.chocosolver.solver.search.loop.monitors.IMonitorUpBranch;

/**
 * Makes a conflict at the root final. Choco lets two kinds slip, and a strong filter meets both far more often than
 * Choco's own constraints do.
 *
 * <ul>
 *   <li>After a failed first propagation, another {@code solve()} searches with no propagator active. A portfolio makes
 *       that call when a late worker has refuted another's bound at once.
 *   <li>A relaxed or budgeted filter may notice only deep in the tree that the root's bounds conflict. Learning gets no
 *       clause from that, returns to the root, and can meet the conflict again for ever.
 * </ul>
 */
final class RootConflicts implements IMonitorInitialize, IMonitorContradiction, IMonitorUpBranch {
    private static final String HOOK = RootConflicts.class.getName();

    private final Solver solver;
    private int rootLevel = -1;
    private boolean refuted;

    private RootConflicts(Solver solver) {
        this.solver = solver;
    }

    /**
     * Watches the model's search, once for all its constraints. Call it before every search: {@code hardReset()}
     * unplugs the monitor but keeps the hook, and Choco does not tell whether a monitor is plugged in.
     */
    static void watch(Model model) {
        Solver solver = model.getSolver();
        if (!(model.getHook(HOOK) instanceof RootConflicts monitor)) {
            RootConflicts first = new RootConflicts(solver);
            model.addHook(HOOK, first);
            solver.plugMonitor(first);
        } else if (solver.getPropagationCount() == 0) {
            // Later on, Choco may be going through its list of monitors.
            solver.unplugMonitor(monitor);
            solver.plugMonitor(monitor);
        }
    }

    @Override
    public void afterInitialize(boolean consistent) {
        rootLevel = solver.getEnvironment().getWorldIndex();
        if (!consistent) {
            solver.getEngine().reset();
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // C_Undef is a marker.
    public void onContradiction(ContradictionException failure) {
        MiniSat sat = solver.getSat();
        refuted = solver.isLCG() && sat.confl != MiniSat.C_Undef && sat.findConflictLevel() <= rootLevel;
    }

    @Override
    public void beforeUpBranch() {
        if (refuted) {
            refuted = false;
            solver.setJumpTo(Integer.MAX_VALUE);
        }
    }
}
