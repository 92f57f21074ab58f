package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Refuted;

/** One call of the oracle. It works everything out first and writes last, so an error leaves the model as it was. */
public final class OracleRun {
    /** What may be written. The check is always made. */
    public enum Step {
        CUTS,
        BOUND,
        HINT,
        UPPER_BOUND_CUTS,
        /** A bound or a hint is written only if it is likely to help, and a solver that gains nothing is stopped. */
        ONLY_WHAT_HELPS
    }

    static final Duration USUAL_LIMIT = Duration.ofSeconds(5);

    /** One part in this many of the limit may pass without a gain. */
    private static final int PATIENCE = 10;

    private final OracleConfig config;
    private final Set<Step> steps;
    private final Duration limit;
    private final TimeLimit time;
    private final Analysis analysis;
    private final Findings findings;
    private final Posting posting;

    public OracleRun(CpModel model, OracleConfig config, Set<Step> steps) {
        this.config = config;
        this.steps = steps;
        limit = config.timeLimit.orElse(USUAL_LIMIT);
        time = config.start(limit);
        // A bound and a hint gain little from narrower windows.
        analysis = new Analysis(
                model, config, limit, steps.isEmpty() || steps.contains(Step.CUTS) ? 0.4 : 0.1, () -> false);
        findings = analysis.findings;
        posting = new Posting(model, findings);
    }

    public Findings run() {
        try {
            if (!analysis.check()) {
                return findings;
            }
            if (steps.contains(Step.BOUND) || steps.contains(Step.HINT)) {
                optimise();
            } else if (steps.contains(Step.CUTS)) {
                postCuts();
            }
        } catch (Refuted refuted) {
            analysis.refute();
            if (steps.contains(Step.CUTS) || steps.contains(Step.BOUND)) {
                posting.emptyClause();
            }
        }
        return findings;
    }

    private TimeLimit withGrace() {
        return time.orLonger(config.start(GoalSolver.GRACE));
    }

    private void postCuts() {
        posting.cuts(analysis.fixpoint, analysis.domains, withGrace());
    }

    private void optimise() {
        boolean choosy = steps.contains(Step.ONLY_WHAT_HELPS);
        boolean hints = steps.contains(Step.HINT);
        if (hints) {
            analysis.takeHint();
        }
        Bounds bounds = analysis.readObjective();
        GoalSolver solver = new GoalSolver(
                hints ? config.start(GoalSolver.GRACE) : time, choosy ? limit.dividedBy(PATIENCE) : limit, 1);
        bounds.solveGoals(solver, time.share(0.7), config.listener);
        Domains promising = bounds.probe(time.share(0.3).on(analysis.options));
        boolean isGood = false;
        if (hints) {
            bounds.scheduleTheRest(solver, promising, time.share(0.7));
            analysis.confirm(bounds);
            isGood = (analysis.isAccepted() || analysis.repair(bounds, 1, withGrace())) && bounds.solvesAll();
        }
        boolean isClose = Standing.of(findings).isClose();
        if (steps.contains(Step.UPPER_BOUND_CUTS)) {
            cutByUpperBound(bounds);
        }
        if (steps.contains(Step.CUTS)) {
            postCuts();
        }
        if (steps.contains(Step.BOUND)) {
            posting.bounds(bounds.proved.values(), choosy && findings.bound.isPresent() && !isClose);
        }
        if (hints) {
            // Once all worse solutions are cut off, CP-SAT may find none without the hint.
            isGood |= steps.contains(Step.UPPER_BOUND_CUTS) && findings.value().isPresent();
            isGood |= isClose || findings.status() == CpSolverStatus.OPTIMAL;
            Map<Integer, Long> partial = findings.solution().isPresent()
                    ? Map.of()
                    : new Completion(analysis.relaxation, bounds.schedules).partial();
            posting.hint(partial, config.replaceHints, choosy && !isGood);
        }
    }

    private void cutByUpperBound(Bounds bounds) {
        if (findings.value().isEmpty() || findings.bound.isEmpty()) {
            findings.skipped("upper-bound cuts: they need a bound and a solution of the whole model");
        } else if (findings.value().equals(findings.bound)) {
            posting.fixToSolution();
        } else {
            Domains kept = new Domains(analysis.domains);
            bounds.filter(kept, findings.value().getAsLong(), time.on(analysis.options));
            new Fixpoint(analysis.relaxation.network(), kept, time.on(analysis.options)).run();
            posting.keep(kept, findings.value().getAsLong());
        }
    }
}
