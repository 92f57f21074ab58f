package org.nomdd.cli.engine;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nomdd.ortools.CpSatShop;

/** One run of CP-SAT that can be cancelled and reports to the search as it goes. */
final class NativeSearch {
    private static final long POLL_MILLIS = 20;
    /** Bounds arrive as doubles, which are exact only below this. */
    private static final double EXACT = 0x1p53;

    private final CpSolver solver;
    private final CpSatShop shop;
    private final Search search;
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();

    NativeSearch(CpSolver solver, CpSatShop shop, Search search) {
        this.solver = solver;
        this.shop = shop;
        this.search = search;
    }

    CpSolverStatus run(CpModel model) {
        // Bounds come with the solutions. CP-SAT's own bound callback can crash the JVM when a worker calls it.
        CpSolverSolutionCallback solutions = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                guarded(() -> {
                    search.offer(shop.schedule(this::value));
                    raise(bestObjectiveBound());
                });
            }
        };
        // A stop is ignored until the solve has begun, so it is repeated.
        TimerTask poll = new TimerTask() {
            @Override
            public void run() {
                if (fault.get() != null || search.isOver()) {
                    solver.stopSearch();
                }
            }
        };
        Timer watch = new Timer("cpsat-cancellation", true);
        try {
            watch.schedule(poll, POLL_MILLIS, POLL_MILLIS);
            return conclude(solver.solve(model, solutions));
        } finally {
            watch.cancel();
        }
    }

    private CpSolverStatus conclude(CpSolverStatus status) {
        Throwable thrown = fault.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thrown instanceof Error error) {
            throw error;
        }
        if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
            search.offer(shop.schedule(solver::value));
            raise(solver.bestObjectiveBound());
        } else if (status == CpSolverStatus.UNKNOWN && solver.bestObjectiveBound() != 0) {
            // A search that was stopped before it had any bound reports 0.
            raise(solver.bestObjectiveBound());
        }
        if (status == CpSolverStatus.OPTIMAL) {
            search.learn(search.best().asProved());
        }
        return status;
    }

    private void raise(double bound) {
        if (Math.abs(bound) < EXACT) {
            search.raise(Math.round(bound));
        }
    }

    /** Anything thrown through the native code would abort the JVM, so it waits until the solve is over. */
    private void guarded(Runnable callback) {
        try {
            callback.run();
        } catch (RuntimeException | Error thrown) {
            fault.compareAndSet(null, thrown);
        }
    }
}
