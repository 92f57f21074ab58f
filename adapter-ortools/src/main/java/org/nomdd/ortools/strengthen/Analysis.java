package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.nomdd.model.Options;
import org.nomdd.network.DiagramSize;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Interval;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.ModelRelaxation;

/**
 * The oracle's work on one model, which it does not change: reading, the check, turns of core's solver, and making
 * solutions of their schedules. Its steps raise {@link Refuted} if the model is infeasible.
 */
final class Analysis {
    /** What has been found is still checked for this long after a cancellation. */
    private static final Duration OVERTIME = Duration.ofMillis(600);

    final ModelRelaxation relaxation;
    final Findings findings;
    final Domains domains;
    final Options options;
    final Fixpoint fixpoint;

    /** For work that is linear in the model, which only a cancellation cuts short. */
    private final TimeLimit overtime;

    private final OracleConfig config;
    private final List<Goal> declared;
    private Restriction.Outcome verdict = new Restriction.Outcome(Optional.empty(), false);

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

    /** Offers the schedules as they are, and says whether the model accepts them. */
    boolean confirm(Bounds bounds) {
        if (bounds.schedules.isEmpty()) {
            return false;
        }
        findings.schedules.putAll(bounds.schedules);
        verdict = new Completion(relaxation, bounds.schedules).asTheyAre().solve(overtime);
        verdict.solution().ifPresent(values -> offer(values, bounds));
        return verdict.solution().isPresent();
    }

    /** Whether the schedules at the last {@link #confirm} were shown to break a constraint. */
    boolean isRejected() {
        return verdict.isRejected();
    }

    /**
     * Makes a solution of schedules that were not accepted, and names the constraints that reject them. Says whether
     * the solution keeps their assignment.
     */
    boolean repair(Bounds bounds, TimeLimit time) {
        Completion completion = new Completion(relaxation, bounds.schedules);
        Optional<long[]> retimed = completion.retime(bounds::drawnTogether, time.share(0.8));
        retimed.ifPresent(values -> offer(values, bounds));
        if (isRejected() && bounds.hasEverySchedule()) {
            findings.skipped(Sentences.rejection(completion.asTheyAre().culprits(time.share(0.7)), relaxation.model));
        }
        if (findings.solution().isEmpty()) {
            completion.freely(time).ifPresent(values -> offer(values, bounds));
        }
        return retimed.isPresent();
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
