package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpressionProto;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.network.DiagramSize;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Interval;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.Protos;

/**
 * The oracle's work on one model, which it does not change: reading, the check, turns of core's solver, and making
 * solutions of their schedules. Its steps raise {@link Refuted} if the model is infeasible.
 */
final class Analysis {
    /** What has been found is still checked for this long after a cancellation. */
    private static final Duration OVERTIME = Duration.ofMillis(600);

    private static final Duration PROBING = Duration.ofMillis(500);

    final ModelRelaxation relaxation;
    final Findings findings;
    final Domains domains;
    final Options options;
    final Fixpoint fixpoint;

    /** For work that is linear in the model, which only a cancellation cuts short. */
    private final TimeLimit overtime;

    private final OracleConfig config;
    private final List<Goal> declared;
    private Map<Disjunctive, List<Placement>> offered = Map.of();
    private boolean isAccepted;
    private boolean isRejected;

    /**
     * Reads the model. The diagrams are fitted to the limit, of which the check gets a share. All work ends at once
     * when it is needless.
     */
    Analysis(CpModel model, OracleConfig config, Duration limit, double shareOfCheck, BooleanSupplier isNeedless) {
        this.config = config;
        overtime =
                config.start(TimeLimit.LONGEST).outlastingCancellation(OVERTIME).or(isNeedless);
        relaxation = ModelRelaxation.of(model, config.sequences, overtime::isSpent);
        declared = config.goals(relaxation);
        domains = new Domains(relaxation.domains);
        options = DiagramSize.within(
                limit.dividedBy(Math.max(1, relaxation.machines.size())),
                relaxation.machines.stream().mapToInt(Disjunctive::size).max().orElse(0),
                config.options);
        fixpoint = new Fixpoint(
                relaxation.network(),
                domains,
                config.start(limit).or(isNeedless).share(shareOfCheck).on(options));
        config.sequences.forEach(sequence -> sequence.deductions().ifPresent(fixpoint::reuse));
        findings = new Findings(relaxation);
    }

    /** Whether the model has a machine. If not, the findings say so. */
    boolean check() {
        if (relaxation.isEmpty()) {
            findings.skipped("everything: the model has no no-overlap constraint");
            return false;
        }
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
        return true;
    }

    /** Records that a step was {@link Refuted}. */
    void refute() {
        List<Interval> conflict = relaxation.withBreaks(fixpoint.conflict(config.start(OVERTIME)::isSpent));
        List<String> names = conflict.stream().map(Interval::name).toList();
        findings.refutation = Optional.of(conflict);
        findings.refute();
        findings.done("check: the model is infeasible"
                + (names.isEmpty() ? "" : "; these cannot run together: " + String.join(", ", names)));
    }

    /** Takes the model's hint as the first solution, if it is one. */
    void takeHint() {
        Restriction.ofHint(relaxation, overtime).ifPresent(findings::offer);
    }

    Bounds readObjective() {
        relaxation.machines.stream()
                .filter(machine -> !machine.isSure(domains))
                .forEach(machine -> findings.skipped("bound and hint: " + machine.name + " is not always enforced"));
        return new Bounds(relaxation, domains, declared, findings, overtime);
    }

    /** Works on the bounds and the schedules until the turn ends, or has gained nothing for as long as the patience. */
    void takeTurn(Bounds bounds, TimeLimit turn, Duration patience, int threads) {
        GoalSolver solver = new GoalSolver(config.start(GoalSolver.GRACE).or(overtime::isSpent), patience, threads);
        Domains promising = bounds.probe(turn.atMost(PROBING).share(0.2).on(options));
        bounds.solveGoals(solver, turn, config.listener);
        bounds.scheduleTheRest(solver, promising, turn.share(0.5));
    }

    /** New schedules count before they are confirmed if the last ones were accepted, and else only if far ahead. */
    boolean leads(Standing host, Bounds bounds) {
        Standing best = Standing.of(findings);
        double cost = bounds.solvesAll() ? bounds.cost() : Double.POSITIVE_INFINITY;
        return isAccepted
                ? new Standing(Math.min(best.cost(), cost), best.bound()).leads(host)
                : best.leads(host) || (Double.isFinite(cost) && host.isFarAbove(cost));
    }

    /** Offers the schedules as they are, unless they are those of the last call. */
    void confirm(Bounds bounds) {
        Map<Disjunctive, List<Placement>> latest = new HashMap<>();
        bounds.schedules.forEach((machine, schedule) -> latest.put(machine, schedule.sequence()));
        if (!latest.isEmpty() && !latest.equals(offered)) {
            offered = latest;
            findings.schedules.putAll(bounds.schedules);
            Restriction.Outcome outcome =
                    new Completion(relaxation, bounds.schedules).asTheyAre().solve(overtime);
            outcome.solution().ifPresent(values -> offer(values, bounds));
            isAccepted = outcome.solution().isPresent();
            isRejected = outcome.isRejected() && bounds.hasEverySchedule();
        }
    }

    /** Whether the last schedules were part of a solution. */
    boolean isAccepted() {
        return isAccepted;
    }

    /** Whether the last schedules solved all goals, and were shown to break some other constraint. */
    boolean isRejected() {
        return isRejected;
    }

    /**
     * Makes a solution of schedules that were not accepted, and names the constraints that reject them. Says whether
     * the solution still follows the schedules.
     *
     * <p>Under a cumulative over whole jobs, the machines' orders seldom allow any timing. So if a cumulative is to
     * blame, the shops are first solved again with no more jobs in progress than it has room for.
     */
    boolean repair(Bounds bounds, int threads, TimeLimit time) {
        Completion completion = new Completion(relaxation, bounds.schedules);
        List<long[]> found = new ArrayList<>();
        if (isRejected) {
            List<Integer> culprits = completion.asTheyAre().culprits(time.share(0.5));
            findings.skipped(Sentences.rejection(culprits, relaxation.model));
            GoalSolver solver = new GoalSolver(time, TimeLimit.LONGEST, threads);
            room(culprits).stream()
                    .mapToObj(most -> bounds.withJobsInProgress(most, solver, time.share(0.75)))
                    .filter(schedules -> !schedules.isEmpty())
                    .forEach(schedules -> new Completion(relaxation, schedules)
                            .asTheyAre()
                            .solve(overtime)
                            .solution()
                            .ifPresent(found::add));
        }
        completion.inOrder(time.share(0.8)).ifPresent(found::add);
        found.forEach(values -> offer(values, bounds));
        if (findings.solution().isEmpty()) {
            completion.freely(time).ifPresent(values -> offer(values, bounds));
        }
        return !found.isEmpty();
    }

    /** How many of their intervals the cumulatives among these constraints are sure to hold at once, and at least 1. */
    private OptionalInt room(List<Integer> constraints) {
        ToLongFunction<LinearExpressionProto> most = amount -> relaxation.domains.max(Protos.linear(amount));
        return constraints.stream()
                .map(relaxation.model::getConstraints)
                .filter(ConstraintProto::hasCumulative)
                .map(ConstraintProto::getCumulative)
                .mapToLong(load -> most.applyAsLong(load.getCapacity())
                        / load.getDemandsList().stream().mapToLong(most).reduce(1, Math::max))
                .mapToInt(count -> (int) Math.max(1, Math.min(count, Integer.MAX_VALUE)))
                .min();
    }

    private void offer(long[] values, Bounds bounds) {
        bounds.proved.forEach((goal, row) -> {
            if (row.slack().value(variable -> values[variable]) < 0) {
                throw new IllegalArgumentException("the cost tied to " + goal.name()
                        + " can be less than the objective that it was said to be at least");
            }
        });
        findings.offer(values);
    }
}
