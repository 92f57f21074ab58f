package org.nomdd.cli.cpsat;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.engine.Incumbent;

/** One run of CP-SAT that can be cancelled and reports to the incumbent as it goes. */
final class NativeSearch {
    private static final long POLL_MILLIS = 20;
    /** Bounds arrive as doubles, which are exact only below this. */
    private static final double EXACT = 0x1p53;

    private final CpSolver solver;
    private final ShopModel formulation;
    private final Incumbent incumbent;
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();

    NativeSearch(CpSolver solver, ShopModel formulation, Incumbent incumbent) {
        this.solver = solver;
        this.formulation = formulation;
        this.incumbent = incumbent;
    }

    CpSolverStatus run(BooleanSupplier cancelled) {
        // Bounds come with the solutions. CP-SAT's own bound callback can crash the JVM when a worker calls it.
        CpSolverSolutionCallback solutions = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                guarded(() -> {
                    incumbent.offer(formulation.schedule(this::value));
                    raise(bestObjectiveBound());
                });
            }
        };
        // A stop is ignored until the solve has begun, so it is repeated.
        TimerTask poll = new TimerTask() {
            @Override
            public void run() {
                if (fault.get() != null || cancelled.getAsBoolean()) {
                    solver.stopSearch();
                }
            }
        };
        Timer watch = new Timer("cpsat-cancellation", true);
        try {
            watch.schedule(poll, POLL_MILLIS, POLL_MILLIS);
            return conclude(solver.solve(formulation.model(), solutions));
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
            incumbent.offer(formulation.schedule(solver::value));
            raise(solver.bestObjectiveBound());
        } else if (status == CpSolverStatus.UNKNOWN && solver.bestObjectiveBound() != 0) {
            // A search that was stopped before it had any bound reports 0.
            raise(solver.bestObjectiveBound());
        }
        if (status == CpSolverStatus.OPTIMAL) {
            incumbent.raise(incumbent.outcome().objective().orElseThrow());
        }
        return status;
    }

    private void raise(double bound) {
        if (Math.abs(bound) < EXACT) {
            incumbent.raise(Math.round(bound));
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
