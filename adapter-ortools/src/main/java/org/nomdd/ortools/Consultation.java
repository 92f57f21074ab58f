package org.nomdd.ortools;

import com.google.ortools.sat.CpModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;

/** One call of the oracle. It works everything out first and writes last, so an error leaves the model as it was. */
final class Consultation {
    /** What may be written. The check is always made. */
    enum Step {
        CUTS,
        BOUND,
        HINT,
        UPPER_BOUND_CUTS
    }

    /** However short the time limit, a first schedule is sought and checked for this long. */
    private static final Duration GRACE = Duration.ofSeconds(1);
    /** But nothing is sought for longer than this after the limit, so that the rest of a second is left for writing. */
    private static final Duration OVERTIME = Duration.ofMillis(600);

    private final Settings settings;
    private final Set<Step> steps;
    private final Budget budget;
    private final Budget overtime;
    private final Facts facts;
    private final Writer writer;
    private final Domains domains;
    private final Options options;
    private final Fixpoint fixpoint;
    private final Linear objective;
    private final Notes notes = new Notes();
    private final Map<Machine, Schedule> schedules = new HashMap<>();
    private Optional<long[]> solution = Optional.empty();
    private OptionalLong bound = OptionalLong.empty();

    Consultation(CpModel model, Settings settings, Set<Step> steps) {
        this.settings = settings;
        this.steps = steps;
        budget = settings.budget(settings.timeLimit);
        overtime = settings.budget(settings.timeLimit.plus(OVERTIME));
        facts = Facts.of(model, settings.sequences, overtime::isSpent);
        writer = new Writer(model);
        domains = new Domains(facts.domains);
        options = Effort.within(
                settings.timeLimit.dividedBy(Math.max(1, facts.machines.size())),
                facts.machines.stream().mapToInt(Machine::size).max().orElse(0),
                settings.options);
        fixpoint = new Fixpoint(facts, domains, options);
        objective = facts.objective();
    }

    Report run() {
        List<Goal> tied = settings.goals(facts);
        if (facts.machines.isEmpty()) {
            notes.skipped("everything: the model has no no-overlap constraint");
            return report();
        }
        try {
            check();
            if (steps.contains(Step.BOUND) || steps.contains(Step.HINT)) {
                optimise(tied);
            } else if (steps.contains(Step.CUTS)) {
                writeCuts(new Cuts(facts, writer));
            }
            return report();
        } catch (Refuted refuted) {
            if (solution.isPresent()) {
                throw new IllegalStateException("a solution that CP-SAT accepts was refuted", refuted);
            }
            return refute();
        }
    }

    private void check() {
        if (facts.isCutShort()) {
            notes.skipped("check: some constraints were not read, for lack of time");
        }
        if (!fixpoint.run(budget.share(0.4))) {
            notes.skipped("check: stopped before the fixpoint, for lack of time");
        }
        fixpoint.skipped.forEach((machine, why) -> notes.skipped("check: " + machine.name + ": " + why));
        notes.done(
                "check: no conflict on " + fixpoint.deductions.size() + " of " + facts.machines.size() + " machines");
    }

    private Report refute() {
        List<Interval> conflict = fixpoint.conflict(overtime);
        List<String> names = conflict.stream().map(Interval::name).toList();
        notes.done("check: the model is infeasible"
                + (names.isEmpty() ? "" : "; these cannot run together: " + String.join(", ", names)));
        if (steps.contains(Step.CUTS) || steps.contains(Step.BOUND)) {
            new Cuts(facts, writer).add(List.of(Row.never(List.of())));
            notes.done("cuts: an empty clause, which tells CP-SAT so");
        }
        return Report.infeasible(facts, notes, conflict);
    }

    private void optimise(List<Goal> tied) {
        facts.machines.stream()
                .filter(machine -> !machine.isSure(domains))
                .forEach(machine -> notes.skipped("bound and hint: " + machine.name + " is not always enforced"));
        Budget grace = settings.budget(GRACE).orShorter(overtime);
        Search search = new Search(steps.contains(Step.HINT) ? grace : budget);
        Bounds bounds = new Bounds(facts, new Domains(domains), objective, tied, notes, overtime);
        bounds.solveGoals(search, budget.share(0.8), settings.listener);
        Domains promising = bounds.probe(options, budget.share(0.5));
        if (facts.model.hasObjective()) {
            bound = OptionalLong.of(bounds.min());
        }
        Map<Integer, Long> hint = steps.contains(Step.HINT) ? complete(bounds, promising, grace) : Map.of();

        Cuts cuts = new Cuts(facts, writer);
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

    private Map<Integer, Long> complete(Bounds bounds, Domains promising, Budget grace) {
        bounds.scheduleTheRest(new Search(grace), promising, budget.share(0.7));
        schedules.putAll(bounds.schedules);
        Completion completion = new Completion(facts, bounds.schedules);
        solution = completion.solve(budget.orLonger(grace));
        if (solution.isEmpty()) {
            return completion.partial();
        }
        long[] values = solution.get();
        bounds.proved.forEach((goal, row) -> {
            if (row.slack().value(variable -> values[variable]) < 0) {
                throw new IllegalArgumentException("the cost tied to " + goal.machine().name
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
                notes.skipped("cuts: some machines' precedences, for lack of time");
            } else if (deductions.hasQuickPrecedences()) {
                precedences.addAll(deductions.precedences());
            } else {
                notes.skipped("cuts: " + machine.name + " has too many pairs of tasks to look for precedences");
            }
        });
        notes.done("cuts: " + cuts.narrow(domains) + " domains narrowed, " + cuts.add(windows) + " conditional cuts, "
                + cuts.add(precedences) + " precedences");
    }

    private void writeBounds(Bounds bounds, Cuts cuts) {
        // CP-SAT reads the bound on a cost that is the whole objective better from the objective's domain.
        int added = cuts.add(bounds.proved.values().stream()
                .filter(row -> !row.slack().terms().equals(objective.terms()))
                .toList());
        if (added > 0) {
            notes.done("bound: lower bounds on " + added + " cost expressions");
        }
        if (bound.isPresent()) {
            writer.restrictObjective(bound.getAsLong(), facts.domains.max(objective));
            notes.done("bound: no solution is better than " + facts.scale().format(bound.getAsLong()));
        } else if (facts.model.hasFloatingPointObjective()) {
            notes.skipped("bound: the objective has floating-point coefficients");
        } else {
            notes.skipped("bound: the model has no objective");
        }
    }

    private void writeHint(Map<Integer, Long> hint) {
        if (facts.model.getSolutionHint().getVarsCount() > 0 && !settings.replaceHints) {
            notes.skipped("hint: the model has a hint already, and replacing it was not asked for");
        } else if (hint.isEmpty() && solution.isEmpty()) {
            notes.skipped("hint: no schedule was found");
        } else {
            writer.setHint(hint);
            notes.done("hint: " + hint.size() + " of " + domains.size() + " variables, "
                    + (solution.isPresent() ? "feasible in the whole model" : "not known to be feasible"));
        }
    }

    private void writeUpperBoundCuts(Bounds bounds, Cuts cuts) {
        if (solution.isEmpty() || bound.isEmpty()) {
            notes.skipped("upper-bound cuts: they need an integer objective and a solution of the whole model");
            return;
        }
        long[] values = solution.get();
        long limit = objective.value(variable -> values[variable]);
        if (limit == bound.getAsLong()) {
            for (int variable = 0; variable < values.length; variable++) {
                cuts.narrow(variable, values[variable], values[variable]);
            }
            notes.done("upper-bound cuts: every variable is fixed to the solution, which meets the bound");
        } else {
            Domains kept = new Domains(domains);
            bounds.filter(kept, limit, options, budget);
            new Fixpoint(facts, kept, options).run(budget);
            writer.restrictObjective(facts.domains.min(objective), limit);
            notes.done("upper-bound cuts: " + cuts.narrow(kept) + " domains narrowed to the solutions that are as good"
                    + " as " + facts.scale().format(limit));
        }
    }

    private Report report() {
        return Report.of(facts, notes, schedules, solution, bound);
    }
}
