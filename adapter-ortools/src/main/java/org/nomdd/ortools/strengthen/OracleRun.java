package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.nomdd.model.Options;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.StatedObjective;
import org.nomdd.shop.DiagramSize;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Fixpoint;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Refuted;
import org.nomdd.shop.Resource;
import org.nomdd.shop.Row;

/** One call of the oracle. It works everything out first and writes last, so an error leaves the model as it was. */
public final class OracleRun {
    /** What may be written. The check is always made. */
    public enum Step {
        CUTS,
        BOUND,
        HINT,
        UPPER_BOUND_CUTS
    }

    /** However short the time limit, a first schedule is sought and checked for this long. */
    private static final Duration GRACE = Duration.ofSeconds(1);
    /** But nothing is sought for longer than this after the limit, so that the rest of a second is left for writing. */
    private static final Duration OVERTIME = Duration.ofMillis(600);

    private final OracleConfig config;
    private final Set<Step> steps;
    private final TimeLimit time;
    private final TimeLimit overtime;
    private final ModelRelaxation relaxation;
    private final ModelWriter writer;
    private final Domains domains;
    private final Options options;
    private final Fixpoint fixpoint;
    private final Linear objective;
    private final Findings findings;

    public OracleRun(CpModel model, OracleConfig config, Set<Step> steps) {
        this.config = config;
        this.steps = steps;
        time = config.start(config.timeLimit);
        overtime = config.start(config.timeLimit.plus(OVERTIME));
        relaxation = ModelRelaxation.of(model, config.sequences, overtime::isSpent);
        writer = new ModelWriter(model);
        domains = new Domains(relaxation.domains);
        options = DiagramSize.within(
                config.timeLimit.dividedBy(Math.max(1, relaxation.machines.size())),
                relaxation.machines.stream().mapToInt(Resource::size).max().orElse(0),
                config.options);
        fixpoint = new Fixpoint(relaxation.network(), domains, time.share(0.4).on(options));
        config.sequences.forEach(sequence -> sequence.deductions().ifPresent(fixpoint::reuse));
        findings = new Findings(relaxation);
        objective = findings.objective.map(StatedObjective::sum).orElse(Linear.constant(0));
    }

    public Findings run() {
        List<MachineGoal> declared = config.goals(relaxation);
        if (relaxation.machines.isEmpty()) {
            findings.skipped("everything: the model has no no-overlap constraint");
            return findings;
        }
        try {
            check();
            if (steps.contains(Step.BOUND) || steps.contains(Step.HINT)) {
                optimise(declared);
            } else if (steps.contains(Step.CUTS)) {
                writeCuts(new Cuts(relaxation, writer));
            }
            return findings;
        } catch (Refuted refuted) {
            if (findings.solution.isPresent()) {
                throw new IllegalStateException("a solution that CP-SAT accepts was refuted", refuted);
            }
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
        List<Interval> conflict = fixpoint.conflict(overtime::isSpent);
        List<String> names = conflict.stream().map(Interval::name).toList();
        findings.done("check: the model is infeasible"
                + (names.isEmpty() ? "" : "; these cannot run together: " + String.join(", ", names)));
        if (steps.contains(Step.CUTS) || steps.contains(Step.BOUND)) {
            new Cuts(relaxation, writer).add(List.of(Row.never(List.of())));
            findings.done("cuts: an empty clause, which tells CP-SAT so");
        }
        findings.refutation = Optional.of(conflict);
        findings.bound = OptionalLong.empty();
        findings.schedules.clear();
        return findings;
    }

    private void optimise(List<MachineGoal> declared) {
        relaxation.machines.stream()
                .filter(machine -> !machine.isSure(domains))
                .forEach(machine -> findings.skipped("bound and hint: " + machine.name + " is not always enforced"));
        TimeLimit grace = config.start(GRACE).orShorter(overtime);
        GoalSolver solver = new GoalSolver(steps.contains(Step.HINT) ? grace : time);
        Bounds bounds = new Bounds(relaxation, new Domains(domains), objective, declared, findings, overtime);
        bounds.solveGoals(solver, time.share(0.8), config.listener);
        Domains promising = bounds.probe(time.share(0.5).on(options));
        if (findings.objective.isPresent()) {
            findings.bound = OptionalLong.of(bounds.min());
        }
        Map<Integer, Long> hint = steps.contains(Step.HINT) ? complete(bounds, promising, grace) : Map.of();

        Cuts cuts = new Cuts(relaxation, writer);
        if (steps.contains(Step.UPPER_BOUND_CUTS)) {
            writeUpperBoundCuts(bounds, cuts);
        }
        if (steps.contains(Step.CUTS)) {
            writeCuts(cuts);
        }
        if (steps.contains(Step.BOUND)) {
            writeBounds(bounds, cuts);
        }
        if (steps.contains(Step.HINT)) {
            writeHint(hint);
        }
    }

    private Map<Integer, Long> complete(Bounds bounds, Domains promising, TimeLimit grace) {
        bounds.scheduleTheRest(new GoalSolver(grace), promising, time.share(0.7));
        findings.schedules.putAll(bounds.schedules);
        Completion completion = new Completion(relaxation, bounds.schedules);
        findings.solution = completion.solve(time.orLonger(grace));
        if (findings.solution.isEmpty()) {
            return completion.partial();
        }
        long[] values = findings.solution.get();
        bounds.proved.forEach((goal, row) -> {
            if (row.slack().value(variable -> values[variable]) < 0) {
                throw new IllegalArgumentException("the cost tied to " + goal.name()
                        + " can be less than the objective that it was said to be at least");
            }
        });
        Map<Integer, Long> hint = new TreeMap<>();
        for (int variable = 0; variable < values.length; variable++) {
            hint.put(variable, values[variable]);
        }
        return hint;
    }

    private void writeCuts(Cuts cuts) {
        List<Row> windows = new ArrayList<>();
        List<Row> precedences = new ArrayList<>();
        fixpoint.deductions.forEach((machine, deductions) -> {
            windows.addAll(deductions.windows());
            if (overtime.isSpent()) {
                findings.skipped("cuts: some machines' precedences, for lack of time");
            } else if (deductions.hasQuickPrecedences()) {
                precedences.addAll(deductions.precedences());
            } else {
                findings.skipped("cuts: " + machine.name + " has too many pairs of tasks to look for precedences");
            }
        });
        findings.done("cuts: " + cuts.narrow(domains) + " domains narrowed, " + cuts.add(windows)
                + " conditional cuts, " + cuts.add(precedences) + " precedences");
    }

    private void writeBounds(Bounds bounds, Cuts cuts) {
        // CP-SAT reads the bound on a cost that is the whole objective better from the objective's domain.
        int added = cuts.add(bounds.proved.values().stream()
                .filter(row -> !row.slack().terms().equals(objective.terms()))
                .toList());
        if (added > 0) {
            findings.done("bound: lower bounds on " + added + " cost expressions");
        }
        if (findings.bound.isPresent()) {
            restrictObjective(findings.bound.getAsLong(), relaxation.domains.max(objective), cuts);
            findings.done("bound: no solution is better than " + format(findings.bound.getAsLong()));
        } else if (relaxation.model.hasFloatingPointObjective()) {
            findings.skipped(
                    "bound: the objective's floating-point weights do not scale to whole numbers that CP-SAT can"
                            + " sum; write whole weights, or round them to a few decimals (at most "
                            + StatedObjective.MOST_DECIMALS + ")");
        } else {
            findings.skipped("bound: the model has no objective");
        }
    }

    /** A floating-point objective has no domain, so its limits are rows over its scaled sum. */
    private void restrictObjective(long min, long max, Cuts cuts) {
        if (relaxation.model.hasObjective()) {
            writer.restrictObjective(min, max);
        } else {
            cuts.add(List.of(
                    Row.always(objective.minus(min)),
                    Row.always(objective.times(-1).plus(max))));
        }
    }

    private String format(long sum) {
        return findings.objective.orElseThrow().scale().format(sum);
    }

    private void writeHint(Map<Integer, Long> hint) {
        if (relaxation.model.getSolutionHint().getVarsCount() > 0 && !config.replaceHints) {
            findings.skipped("hint: the model has a hint already, and replacing it was not asked for");
        } else if (hint.isEmpty() && findings.solution.isEmpty()) {
            findings.skipped("hint: no schedule was found");
        } else {
            writer.setHint(hint);
            findings.done("hint: " + hint.size() + " of " + domains.size() + " variables, "
                    + (findings.solution.isPresent() ? "feasible in the whole model" : "not known to be feasible"));
        }
    }

    private void writeUpperBoundCuts(Bounds bounds, Cuts cuts) {
        if (findings.solution.isEmpty() || findings.bound.isEmpty()) {
            findings.skipped("upper-bound cuts: they need a bound and a solution of the whole model");
            return;
        }
        long[] values = findings.solution.get();
        long limit = findings.value().orElseThrow();
        if (limit == findings.bound.getAsLong()) {
            for (int variable = 0; variable < values.length; variable++) {
                cuts.narrow(variable, values[variable], values[variable]);
            }
            findings.done("upper-bound cuts: every variable is fixed to the solution, which meets the bound");
        } else {
            Domains kept = new Domains(domains);
            bounds.filter(kept, limit, time.on(options));
            new Fixpoint(relaxation.network(), kept, time.on(options)).run();
            restrictObjective(relaxation.domains.min(objective), limit, cuts);
            findings.done("upper-bound cuts: " + cuts.narrow(kept)
                    + " domains narrowed to the solutions that are as good" + " as " + format(limit));
        }
    }
}
