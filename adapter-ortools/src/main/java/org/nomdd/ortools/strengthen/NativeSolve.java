package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** CP-SAT looks at its clock only now and then, and at times not for a minute. So it runs on a thread of its own. */
public final class NativeSolve {
    private static final long POLL_MILLIS = 10;
    /** How long a solver that was told to stop has, to hand over what it found. */
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final CpSolver solver;
    private final FutureTask<CpSolverStatus> work;
    private boolean abandoned;

    /** Starts a search of the solver. */
    NativeSolve(CpSolver solver, Callable<CpSolverStatus> search) {
        this.solver = solver;
        work = new FutureTask<>(search);
        Thread thread = new Thread(work, "nomdd-cpsat");
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Solves until {@code stop} says true or the calling thread, which alone asks, is interrupted. A solver that does
     * not heed that is left to end by itself, so nothing else may use it or the model, and the status is unknown.
     */
    public static CpSolverStatus until(BooleanSupplier stop, CpSolver solver, CpModel model) {
        NativeSolve solve = new NativeSolve(solver, () -> solver.solve(model));
        try {
            solve.await(stop);
            return solve.stop(() -> true, PATIENCE);
        } finally {
            solver.stopSearch();
        }
    }

    boolean hasEnded() {
        return work.isDone();
    }

    void await(BooleanSupplier enough) {
        while (poll().isEmpty() && !Thread.currentThread().isInterrupted() && !enough.getAsBoolean()) {
            // Each poll waits a little.
        }
    }

    /** Waits for it to stop, but only so long once {@code late} says true. */
    CpSolverStatus stop(BooleanSupplier late, Duration patience) {
        for (long polls = patience.toMillis() / POLL_MILLIS;
                !abandoned;
                abandoned = late.getAsBoolean() && --polls <= 0) {
            // A stop is ignored until the solve has begun, so it is repeated.
            solver.stopSearch();
            Optional<CpSolverStatus> status = poll();
            if (status.isPresent()) {
                return status.get();
            }
        }
        return CpSolverStatus.UNKNOWN;
    }

    private Optional<CpSolverStatus> poll() {
        try {
            return Optional.of(work.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
            return Optional.empty();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("CP-SAT failed", failure.getCause());
        }
    }
}
