package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.nomdd.ortools.strengthen.OracleRun.Step;

/**
 * The oracle and the user's solver side by side, each on a copy of the model. A search that is stopped loses all that
 * it has learnt, so CP-SAT is disturbed only if it is far from a proof, and the model suits the oracle or the oracle is
 * well ahead.
 *
 * <p>A model suits the oracle if its whole objective was read, and no other constraint rejects the oracle's schedules.
 * The makespan of several machines does not: there CP-SAT starts at once, and the oracle has its first second after it.
 */
public final class Race implements AutoCloseable {
    /** The oracle runs alone for this long, which is enough for most problems that it can prove at all. */
    private static final Duration HEAD_START = Duration.ofMillis(100);

    /** After this long the two are compared. */
    private static final Duration TRIAL = Duration.ofSeconds(1);

    /** A further turn of the oracle takes a share of the time that is left, up to a limit. */
    private static final double SHORT_SHARE = 0.3;

    private static final Duration SHORT_TURN = Duration.ofSeconds(10);
    private static final double LONG_SHARE = 0.8;
    private static final Duration LONG_TURN = Duration.ofSeconds(30);

    private final CpModel model;
    private final OracleConfig config;
    private final HostSolver solver;
    private final Consumer<Findings> progress;
    private final TimeLimit time;
    private HostSearch search;
    private boolean interrupted;
    private Optional<long[]> seen = Optional.empty();
    private Standing told = Standing.NOWHERE;

    // What the oracle has found by itself, and how the model suited it at its last turn.
    private Standing oracle = Standing.NOWHERE;
    private Fit fit = Fit.OPEN;

    private Race(CpModel model, OracleConfig config, HostSolver solver, Consumer<Findings> progress) {
        this.model = model;
        this.config = config;
        this.solver = solver;
        this.progress = progress;
        time = config.start(TimeLimit.duration(solver.parameters.getMaxTimeInSeconds()));
        search = solver.start(time, time.share(0.1).atMost(HEAD_START).left());
    }

    /** Solves the model within the solver's time limit. The listener gets copies, on the calling thread. */
    public static Findings run(CpModel model, OracleConfig config, CpSolver solver, Consumer<Findings> progress) {
        HostSolver host = new HostSolver(solver, model);
        try (Race race = new Race(model, config, host, progress)) {
            return race.run();
        } finally {
            host.restoreParameters();
        }
    }

    /** Stops a search that an exception has left running. The cancellation may be what threw, so it is not asked. */
    @Override
    public void close() {
        search.stop(() -> true);
    }

    private Findings run() {
        TimeLimit trial = time.share(0.2).atMost(TRIAL);
        Findings best = consult(trial, EnumSet.of(Step.BOUND, Step.HINT, Step.ONLY_IF_FIT));
        boolean wantsMore = trial.isMostlySpent();
        search.await(() -> isSettled(best) || trial.isSpent());
        if (best.wasPutOff && isOpen(best)) {
            // By now a turn costs CP-SAT little, in proportion.
            wantsMore = takeTurn(SHORT_SHARE, TRIAL, best);
        }
        // Beside many workers, or in a cold JVM, a second can pass before the oracle has a schedule.
        if (wantsMore && (fit == Fit.OPEN || !oracle.hasSolution()) && isFarFromProof(best)) {
            wantsMore = takeTurn(SHORT_SHARE, SHORT_TURN, best);
        }
        if (wantsMore && isFarFromProof(best) && (fit == Fit.GOOD || (!interrupted && oracle.helps(host(best))))) {
            takeTurn(LONG_SHARE, LONG_TURN, best);
        }
        if (solver.mayRestart() && isOpen(best) && (interrupted || oracle.leads(host(best)))) {
            stopSearch();
            interrupted = false;
            search = solver.restart(time, best);
            best.done("solve: CP-SAT was far from a proof, and started again from the best solution");
        }
        search.await(() -> isSettled(best) || time.isSpent());
        conclude(stopSearch(), best);
        return best;
    }

    /** Runs the oracle again, alone if the model may suit it and there is a solution to fall back on. */
    private boolean takeTurn(double share, Duration longest, Findings best) {
        if (solver.mayRestart() && fit != Fit.POOR && best.solution().isPresent()) {
            interrupted = true;
            stopSearch();
        }
        TimeLimit turn = time.share(share).atMost(longest);
        best.supersede(consult(turn, EnumSet.of(Step.BOUND, Step.HINT)));
        return turn.isMostlySpent();
    }

    private boolean isFarFromProof(Findings best) {
        return isOpen(best) && host(best).hasWideGap();
    }

    private Findings consult(TimeLimit turn, Set<Step> steps) {
        OracleConfig own = config.copy();
        own.timeLimit =
                Optional.of(config.timeLimit.map(turn::atMost).orElse(turn).left());
        own.cancellation = () -> time.isSpent() || (!interrupted && search.hasEnded());
        own.replaceHints = true;
        Findings findings = new OracleRun(model.getClone(), own, steps).run();
        oracle = oracle.or(Standing.of(findings));
        fit = findings.fit;
        return findings;
    }

    private Standing host(Findings best) {
        return Standing.of(search, best.objective);
    }

    /** A solver that is left behind has no answer for its getters, so only a cancellation cuts the wait short. */
    private CpSolverStatus stopSearch() {
        return search.stop(time::isCancelled);
    }

    private boolean isOpen(Findings best) {
        return !isSettled(best) && !time.isSpent() && (interrupted || !search.hasEnded());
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
