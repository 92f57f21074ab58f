package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.StatedObjective;

/** Writes what the oracle has found into the model, and says so in the findings. */
final class Posting {
    private final Findings findings;
    private final ModelRelaxation relaxation;
    private final ModelWriter writer;
    private final Cuts cuts;

    Posting(CpModel model, Findings findings) {
        this.findings = findings;
        relaxation = findings.relaxation;
        writer = new ModelWriter(model);
        cuts = new Cuts(relaxation, writer);
    }

    void emptyClause() {
        cuts.add(List.of(Row.never(List.of())));
        findings.done("cuts: an empty clause, which tells CP-SAT so");
    }

    void cuts(Fixpoint fixpoint, Domains domains, TimeLimit time) {
        List<Row> windows = new ArrayList<>();
        List<Row> precedences = new ArrayList<>();
        fixpoint.deductions.forEach((machine, deductions) -> {
            windows.addAll(deductions.windows());
            if (time.isSpent()) {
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

    /** Posts the rows {@code cost >= bound} and the bound on the objective, unless they are to be {@code withheld}. */
    void bounds(Collection<Row> proved, boolean withheld) {
        Linear objective = findings.objective.map(StatedObjective::sum).orElse(Linear.constant(0));
        // CP-SAT reads the bound on a cost that is the whole objective better from the objective's domain.
        int added = cuts.add(proved.stream()
                .filter(row -> !withheld && !row.slack().terms().equals(objective.terms()))
                .toList());
        if (added > 0) {
            findings.done("bound: lower bounds on " + added + " cost expressions");
        }
        if (findings.bound.isPresent()) {
            findings.done("bound: no solution is better than " + format(findings.bound.getAsLong()));
            if (withheld) {
                findings.skipped(
                        "bound: it was not posted, since a bound that may be weak can slow CP-SAT; bound() posts it");
            } else {
                restrictObjective(findings.bound.getAsLong(), relaxation.domains.max(objective));
            }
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
    private void restrictObjective(long min, long max) {
        Linear sum = findings.objective.orElseThrow().sum();
        if (relaxation.model.hasObjective()) {
            writer.restrictObjective(min, max);
        } else {
            cuts.add(
                    List.of(Row.always(sum.minus(min)), Row.always(sum.times(-1).plus(max))));
        }
    }

    private String format(long sum) {
        return findings.objective.orElseThrow().scale().format(sum);
    }

    /** Hints the solution, or else the values that the schedules give. */
    void hint(Map<Integer, Long> partial, boolean replace, boolean withheld) {
        int variables = relaxation.domains.size();
        if (relaxation.model.getSolutionHint().getVarsCount() > 0 && !replace) {
            findings.skipped("hint: the model has a hint already, and replacing it was not asked for");
        } else if (partial.isEmpty() && findings.solution().isEmpty()) {
            findings.skipped("hint: no schedule was found");
        } else if (withheld) {
            findings.skipped("hint: it was not posted, since "
                    + (findings.solution().isPresent() ? "one that may be poor" : "one that was not completed")
                    + " can slow CP-SAT; hint() posts it");
        } else if (findings.solution().isPresent()) {
            writer.setHint(findings.solution().get());
            findings.done("hint: " + variables + " of " + variables + " variables, feasible in the whole model");
        } else {
            writer.setHint(partial);
            findings.done("hint: " + partial.size() + " of " + variables + " variables, not known to be feasible");
        }
    }

    void fixToSolution() {
        long[] values = findings.solution().orElseThrow();
        for (int variable = 0; variable < values.length; variable++) {
            cuts.narrow(variable, values[variable], values[variable]);
        }
        findings.done("upper-bound cuts: every variable is fixed to the solution, which meets the bound");
    }

    /** Keeps these domains, which hold every solution whose objective is at most the limit. */
    void keep(Domains kept, long limit) {
        restrictObjective(
                relaxation.domains.min(findings.objective.orElseThrow().sum()), limit);
        findings.done("upper-bound cuts: " + cuts.narrow(kept)
                + " domains narrowed to the solutions that are as good as " + format(limit));
    }
}
