package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** CP-SAT looks at its clock only now and then, and at times not for a minute. So it runs on a thread of its own. */
public final class NativeSolve {
    private static final long POLL_MILLIS = 10;
    /** How many polls a solver that was told to stop has, to hand over what it found. */
    private static final int PATIENCE = 10;

    private NativeSolve() {}

    /**
     * Solves until {@code stop} says true or the calling thread, which alone asks, is interrupted. A solver that does
     * not heed that is left to end by itself, so nothing else may use it or the model, and the status is unknown.
     */
    public static CpSolverStatus until(BooleanSupplier stop, CpSolver solver, CpModel model) {
        FutureTask<CpSolverStatus> work = new FutureTask<>(() -> solver.solve(model));
        Thread thread = new Thread(work, "nomdd-cpsat");
        thread.setDaemon(true);
        thread.start();
        try {
            for (int patience = PATIENCE; patience > 0; ) {
                try {
                    return work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    if (stop.getAsBoolean()) {
                        // A stop is ignored until the solve has begun, so it is repeated.
                        solver.stopSearch();
                        patience--;
                    }
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("CP-SAT failed", failure.getCause());
        } finally {
            solver.stopSearch();
        }
        return CpSolverStatus.UNKNOWN;
    }
}
