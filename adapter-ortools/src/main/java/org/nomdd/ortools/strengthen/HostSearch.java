package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.ortools.read.Protos;

/** One search of the user's solver in the background, whose best solution and bound can be read at any time. */
final class HostSearch {
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private final CpSolver solver;
    private final CountDownLatch gate = new CountDownLatch(1);
    private final NativeSolve solve;
    private volatile boolean calledOff;
    private volatile boolean begun;
    private volatile boolean answered;
    private volatile long @Nullable [] solution;
    private volatile double bound = Double.NaN;

    /** Begins after the delay, or when {@link #await} is called if that is sooner, and runs until the time is up. */
    HostSearch(CpSolver solver, CpModel model, TimeLimit time, Duration delay) {
        this.solver = solver;
        solve = new NativeSolve(solver, () -> {
            gate.await(delay.toNanos(), TimeUnit.NANOSECONDS);
            if (calledOff) {
                return CpSolverStatus.UNKNOWN;
            }
            solver.getParameters().setMaxTimeInSeconds(time.seconds());
            return search(model);
        });
    }

    private CpSolverStatus search(CpModel model) {
        begun = true;
        int variables = model.getBuilder().getVariablesCount();
        // Bounds come with the solutions: CP-SAT's own bound callback can crash the JVM when a worker calls it.
        CpSolverStatus status = solver.solve(model, new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                long[] values = new long[variables];
                Arrays.setAll(values, this::solutionIntegerValue);
                bound = bestObjectiveBound();
                solution = values;
            }
        });
        boolean solved = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
        if (solved) {
            solution = Protos.unbox(solver.response().getSolutionList());
        }
        // A search that was stopped before it had any bound reports 0.
        if (solved || (status == CpSolverStatus.UNKNOWN && solver.bestObjectiveBound() != 0)) {
            bound = solver.bestObjectiveBound();
        }
        answered = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.INFEASIBLE;
        return status;
    }

    Optional<long[]> solution() {
        return Optional.ofNullable(solution);
    }

    /** As CP-SAT reports it, or NaN. Until the search ends, it is the bound at the time of its last solution. */
    double bound() {
        return bound;
    }

    boolean hasBegun() {
        return begun;
    }

    boolean hasEnded() {
        return solve.hasEnded();
    }

    /** Whether it has ended with a proof, or with all that its parameters ask for. */
    boolean hasAnswered() {
        return answered;
    }

    /** Ends the delay. */
    void begin() {
        gate.countDown();
    }

    /** Tells it to stop, without waiting for that. */
    void callOff() {
        calledOff = true;
        begin();
        solver.stopSearch();
    }

    /** Lets it run until it ends or {@code enough} says true. */
    void await(BooleanSupplier enough) {
        if (!enough.getAsBoolean()) {
            begin();
            solve.await(enough);
        }
    }

    /** Tells it to stop, and waits for that until half a second after {@code late} says true. */
    CpSolverStatus stop(BooleanSupplier late) {
        callOff();
        return solve.stop(late, PATIENCE);
    }
}
