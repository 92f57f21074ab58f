package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.model.Options;
import org.nomdd.network.DiagramSize;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Refuted;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.StatedObjective;

/** One call of the oracle. It works everything out first and writes last, so an error leaves the model as it was. */
public final class OracleRun {
    /** What may be written. The check is always made. */
    public enum Step {
        CUTS,
        BOUND,
        HINT,
        UPPER_BOUND_CUTS,
        /** A bound or a hint is written only if it is likely to help, and a solver that gains nothing is stopped. */
        ONLY_WHAT_HELPS,
        /** Nothing is solved if the objective does not suit the oracle. */
        ONLY_IF_FIT
    }

    static final Duration USUAL_LIMIT = Duration.ofSeconds(5);
    /** One part in this many of the limit may pass without a gain, and is all that a shop's makespan gets. */
    private static final int PATIENCE = 10;

    /** However short the time limit, a first schedule is sought and checked for this long. */
    private static final Duration GRACE = Duration.ofSeconds(1);
    /** But nothing is sought for longer than this after the limit, so that the rest of a second is left for writing. */
    private static final Duration OVERTIME = Duration.ofMillis(600);

    private final OracleConfig config;
    private final Set<Step> steps;
    private final Duration limit;
    private final TimeLimit time;
    private final TimeLimit overtime;
    private final ModelRelaxation relaxation;
    private final Posting posting;
    private final Domains domains;
    private final Options options;
    private final Fixpoint fixpoint;
    private final Linear objective;
    private final Findings findings;

    public OracleRun(CpModel model, OracleConfig config, Set<Step> steps) {
        this.config = config;
        this.steps = steps;
        limit = config.timeLimit.orElse(USUAL_LIMIT);
        time = config.start(limit);
        overtime = config.start(limit.plus(OVERTIME));
        relaxation = ModelRelaxation.of(model, config.sequences, overtime::isSpent);
        domains = new Domains(relaxation.domains);
        options = DiagramSize.within(
                limit.dividedBy(Math.max(1, relaxation.machines.size())),
                relaxation.machines.stream().mapToInt(Disjunctive::size).max().orElse(0),
                config.options);
        // A bound and a hint gain little from narrower windows.
        boolean isForCuts = steps.isEmpty() || steps.contains(Step.CUTS);
        fixpoint = new Fixpoint(
                relaxation.network(), domains, time.share(isForCuts ? 0.4 : 0.1).on(options));
        config.sequences.forEach(sequence -> sequence.deductions().ifPresent(fixpoint::reuse));
        findings = new Findings(relaxation);
        posting = new Posting(model, findings);
        objective = findings.objective.map(StatedObjective::sum).orElse(Linear.constant(0));
    }

    public Findings run() {
        List<Goal> declared = config.goals(relaxation);
        if (relaxation.machines.isEmpty()) {
            findings.skipped("everything: the model has no no-overlap constraint");
            return findings;
        }
        try {
            check();
            if (steps.contains(Step.BOUND) || steps.contains(Step.HINT)) {
                optimise(declared);
            } else if (steps.contains(Step.CUTS)) {
                posting.cuts(fixpoint, domains, overtime);
            }
            return findings;
        } catch (Refuted refuted) {
            return refute();
        }
    }

    private void check() {
        if (relaxation.isCutShort()) {
            findings.skipped("check: some constraints were not read, for lack of time");
        }
        if (!fixpoint.run()) {
            findings.skipped("check: stopped before the fixpoint, for lack of time");
        }
        fixpoint.refusals.forEach(
                (machine, why) -> findings.skipped("check: " + machine.name + ": " + why.getMessage()));
        findings.done("check: no conflict on " + fixpoint.deductions.size() + " of " + relaxation.machines.size()
                + " machines");
    }

    private Findings refute() {
        List<Interval> conflict = relaxation.withBreaks(fixpoint.conflict(overtime::isSpent));
        List<String> names = conflict.stream().map(Interval::name).toList();
        findings.refutation = Optional.of(conflict);
        findings.refute();
        findings.done("check: the model is infeasible"
                + (names.isEmpty() ? "" : "; these cannot run together: " + String.join(", ", names)));
        if (steps.contains(Step.CUTS) || steps.contains(Step.BOUND)) {
            posting.emptyClause();
        }
        return findings;
    }

    private void optimise(List<Goal> declared) {
        relaxation.machines.stream()
                .filter(machine -> !machine.isSure(domains))
                .forEach(machine -> findings.skipped("bound and hint: " + machine.name + " is not always enforced"));
        boolean choosy = steps.contains(Step.ONLY_WHAT_HELPS);
        TimeLimit grace = config.start(GRACE).orShorter(overtime);
        GoalSolver solver =
                new GoalSolver(steps.contains(Step.HINT) ? grace : time, choosy ? limit.dividedBy(PATIENCE) : limit);
        Bounds bounds = new Bounds(relaxation, new Domains(domains), objective, declared, findings, overtime);
        if (steps.contains(Step.ONLY_IF_FIT) && bounds.fitsPoorly()) {
            findings.wasPutOff = true;
            return;
        }
        TimeLimit effort = choosy && bounds.hasShopMaximum() ? time.share(1.0 / PATIENCE) : time;
        bounds.solveGoals(solver, effort.share(0.8), config.listener);
        Domains promising = bounds.probe(effort.share(0.5).on(options));
        Map<Integer, Long> partial = Map.of();
        boolean isGood = false;
        if (steps.contains(Step.HINT)) {
            bounds.scheduleTheRest(solver, promising, time.share(0.7));
            Completion completion = complete(bounds);
            partial = findings.solution().isPresent() ? partial : completion.partial();
            isGood =
                    findings.status() == CpSolverStatus.OPTIMAL || (completion.fit() == Fit.GOOD && bounds.solvesAll());
            if (!bounds.fitsPoorly()) {
                findings.fit = bounds.solvesAll() ? completion.fit() : Fit.OPEN;
            }
        }
        findings.objective.ifPresent(stated -> findings.raise(bounds.min()));
        Standing standing = Standing.of(findings);
        boolean isClose = standing.isClose();
        // Where CP-SAT is good, only a schedule that is nearly best is news to it.
        isGood &= !bounds.hasShopMaximum() || standing.isNear();

        if (steps.contains(Step.UPPER_BOUND_CUTS)) {
            cutByUpperBound(bounds);
        }
        if (steps.contains(Step.CUTS)) {
            posting.cuts(fixpoint, domains, overtime);
        }
        if (steps.contains(Step.BOUND)) {
            posting.bounds(bounds.proved.values(), choosy && findings.bound.isPresent() && !isClose);
        }
        if (steps.contains(Step.HINT)) {
            // Once all worse solutions are cut off, CP-SAT may find none without the hint.
            boolean isNeeded =
                    steps.contains(Step.UPPER_BOUND_CUTS) && findings.value().isPresent();
            posting.hint(partial, config.replaceHints, choosy && !isGood && !isClose && !isNeeded);
        }
    }

    private Completion complete(Bounds bounds) {
        findings.schedules.putAll(bounds.schedules);
        Completion completion = new Completion(relaxation, bounds.schedules);
        completion.solve(overtime).ifPresent(values -> {
            bounds.proved.forEach((goal, row) -> {
                if (row.slack().value(variable -> values[variable]) < 0) {
                    throw new IllegalArgumentException("the cost tied to " + goal.name()
                            + " can be less than the objective that it was said to be at least");
                }
            });
            findings.offer(values);
        });
        return completion;
    }

    private void cutByUpperBound(Bounds bounds) {
        if (findings.value().isEmpty() || findings.bound.isEmpty()) {
            findings.skipped("upper-bound cuts: they need a bound and a solution of the whole model");
        } else if (findings.value().equals(findings.bound)) {
            posting.fixToSolution();
        } else {
            Domains kept = new Domains(domains);
            bounds.filter(kept, findings.value().getAsLong(), time.on(options));
            new Fixpoint(relaxation.network(), kept, time.on(options)).run();
            posting.keep(kept, findings.value().getAsLong());
        }
    }
}
