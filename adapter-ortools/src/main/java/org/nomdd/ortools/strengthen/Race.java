package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.nomdd.network.Refuted;

/**
 * The oracle and the user's solver side by side, by three rules.
 *
 * <ol>
 *   <li>The oracle works in turns that grow, until it has a proof or stops gaining, or the model rejects its schedules.
 *   <li>CP-SAT loses all that it has learnt if it is stopped, so it gives up the cores only if clearly behind.
 *   <li>CP-SAT then has the rest of the time, from the best solution.
 * </ol>
 */
public final class Race implements AutoCloseable {
    /** The oracle runs alone for this long, which is enough for most problems that it can prove at all. */
    private static final Duration HEAD_START = Duration.ofMillis(100);

    /** CP-SAT would slow the reading several times over, so it waits for that, up to this share of the time. */
    private static final double READING = 0.6;

    private static final Duration FIRST_TURN = Duration.ofSeconds(1);

    /** How much longer each turn is than the last: beside CP-SAT, and alone. */
    private static final int GROWTH = 2;

    private static final int GROWTH_ALONE = 16;

    /** The oracle's share of the time, at most. */
    private static final double SHARE = 0.9;

    private final OracleConfig config;
    private final HostSolver solver;
    private final Consumer<Findings> progress;
    private final TimeLimit time;
    private final Duration firstTurn;
    private HostSearch search;
    private boolean isAlone;
    private Optional<long[]> seen = Optional.empty();
    private Standing told = Standing.NOWHERE;

    private Race(OracleConfig config, HostSolver solver, Consumer<Findings> progress) {
        this.config = config;
        this.solver = solver;
        this.progress = progress;
        time = config.start(TimeLimit.duration(solver.parameters.getMaxTimeInSeconds()));
        firstTurn = time.share(0.2).atMost(FIRST_TURN).left();
        search = solver.start(time, time.share(READING).left());
    }

    /** Solves the model within the solver's time limit. The listener gets copies, on the calling thread. */
    public static Findings run(CpModel model, OracleConfig config, CpSolver solver, Consumer<Findings> progress) {
        HostSolver host = new HostSolver(solver, model);
        try (Race race = new Race(config, host, progress)) {
            return race.run(model);
        } finally {
            host.restoreParameters();
        }
    }

    /** Stops a search that an exception has left running. The cancellation may be what threw, so it is not asked. */
    @Override
    public void close() {
        search.stop(() -> true);
    }

    private Findings run(CpModel model) {
        Analysis oracle = new Analysis(model, config, firstTurn, 0.1, search::hasAnswered);
        Findings best = oracle.findings;
        try {
            oracle.takeHint();
            if (oracle.check()) {
                takeTurns(oracle);
            }
        } catch (Refuted refuted) {
            oracle.refute();
        }
        if (isOpen(best)
                && (isAlone || (solver.mayRestart() && Standing.of(best).leads(host(best))))) {
            stopSearch();
            isAlone = false;
            search = solver.restart(time, best);
            best.done("solve: CP-SAT was behind, and started again from the best solution");
        }
        search.await(() -> isSettled(best) || time.isSpent());
        conclude(stopSearch(), best);
        return best;
    }

    private void takeTurns(Analysis oracle) {
        Findings best = oracle.findings;
        Bounds bounds = oracle.readObjective();
        TimeLimit own = time.share(SHARE)
                .atMost(config.timeLimit.orElse(TimeLimit.LONGEST))
                .or(() -> !isAlone && search.hasEnded());
        if (bounds.suitsTheHost()) {
            search.begin();
        }
        oracle.takeTurn(bounds, own.share(0.1).atMost(HEAD_START), firstTurn, 1);
        oracle.confirm(bounds);
        Duration length = firstTurn;
        for (boolean gains = true; gains && isOpen(best); ) {
            TimeLimit turn = own.atMost(length);
            search.begin();
            oracle.takeTurn(bounds, turn, length.dividedBy(2), threads());
            search.await(() -> isAlone || isSettled(best) || turn.isSpent());
            if (solver.mayRestart() && isOpen(best) && oracle.leads(host(best), bounds)) {
                isAlone = true;
                search.callOff();
            }
            oracle.confirm(bounds);
            gains = bounds.isCutShort() && !oracle.isRejected() && !own.isSpent();
            length = TimeLimit.countable(length.multipliedBy(isAlone ? GROWTH_ALONE : GROWTH));
        }
        if (!oracle.isAccepted() && isOpen(best)) {
            oracle.repair(bounds, threads(), own);
        }
    }

    private int threads() {
        return isAlone ? solver.threads() : 1;
    }

    private Standing host(Findings best) {
        return Standing.of(search, best.objective);
    }

    /** A solver that is left behind has no answer for its getters, so only a cancellation cuts the wait short. */
    private CpSolverStatus stopSearch() {
        return search.stop(time::isCancelled);
    }

    private boolean isOpen(Findings best) {
        return !isSettled(best) && !time.isSpent() && (isAlone || !search.hasEnded());
    }

    /** Takes in what CP-SAT has found, and says whether the two together have all that the parameters ask for. */
    private boolean isSettled(Findings best) {
        Optional<long[]> latest = search.solution();
        if (!latest.equals(seen)) {
            seen = latest;
            latest.ifPresent(best::offer);
        }
        best.objective.ifPresent(
                stated -> stated.scale().sumBound(search.bound()).ifPresent(best::raise));
        Standing now = Standing.of(best);
        if (!now.equals(told)) {
            told = now;
            progress.accept(best.copy());
        }
        SatParameters parameters = solver.parameters;
        best.isAccepted |= best.isWithin(parameters.getAbsoluteGapLimit(), parameters.getRelativeGapLimit());
        return best.status() == CpSolverStatus.OPTIMAL
                || best.status() == CpSolverStatus.INFEASIBLE
                || (best.solution().isPresent() && parameters.getStopAfterFirstSolution());
    }

    private void conclude(CpSolverStatus status, Findings best) {
        solver.requireValid(status);
        best.isAccepted |= status == CpSolverStatus.OPTIMAL;
        if (status == CpSolverStatus.INFEASIBLE) {
            best.refute();
        }
        isSettled(best);
        best.summarise();
        if (search.hasEnded() && status != CpSolverStatus.INFEASIBLE && !agrees(status, best)) {
            solver.load(best);
        }
    }

    /** Whether the solver, which has ended so, says what the report does. */
    private boolean agrees(CpSolverStatus status, Findings best) {
        return search.hasBegun()
                && status == best.status()
                && Arrays.equals(search.solution().orElse(null), best.solution().orElse(null))
                && host(best).bound() >= Standing.of(best).bound();
    }
}
