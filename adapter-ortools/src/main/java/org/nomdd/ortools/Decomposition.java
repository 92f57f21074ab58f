package org.nomdd.ortools;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.ortools.Curve.Line;
import org.nomdd.ortools.Dependence.Charge;
import org.nomdd.ortools.Dependence.Slot;

/**
 * The model's objective as goals of single machines: {@code objective >= rest + sum of weight * goal.cost}. Whatever is
 * not recognised stays in the rest, where it counts at the bound of its domain.
 */
final class Decomposition {
    /** A goal with its weight. With weight 0 it bounds its cost, which may be a part of the rest, or nothing more. */
    record Part(Goal goal, long weight) {}

    final List<Part> parts = new ArrayList<>();

    private final Facts facts;
    private final Domains domains;
    private final Dependence dependence;
    private Linear rest;

    Decomposition(Facts facts, Domains domains, Linear objective, List<Goal> tied) {
        this.facts = facts;
        this.domains = domains;
        dependence = new Dependence(facts, domains);
        rest = facts.aliases.rewrite(objective);
        List<Goal> unclaimed = new ArrayList<>(tied);
        Set<Integer> examined = new HashSet<>();
        Set<Row> used = new HashSet<>();
        do {
            unclaimed.removeIf(this::claim);
        } while (expandTotals(examined, used));
        findEndCosts();
        rest.split().forEach(this::findMakespan);
        unclaimed.forEach(goal -> parts.add(new Part(goal, 0)));
    }

    Linear rest() {
        return rest;
    }

    /** Takes a whole multiple of the goal's cost out of the rest, if there is one. */
    private boolean claim(Goal goal) {
        Linear cost = facts.aliases.rewrite(goal.cost());
        long weight = cost.size() == 0 ? 0 : rest.coefficient(cost.first()) / cost.coefficient(cost.first());
        if (weight <= 0 || rest.minus(cost.times(weight)).size() != rest.size() - cost.size()) {
            return false;
        }
        rest = rest.minus(cost.times(weight));
        return parts.add(new Part(goal, weight));
    }

    /** Replaces variables such as {@code total = a + b + c} by their parts, and says whether there were any. */
    private boolean expandTotals(Set<Integer> examined, Set<Row> used) {
        List<Linear> changes = new ArrayList<>();
        for (Linear term : rest.split()) {
            if (examined.add(term.first())) {
                dependence.definition(term, used).ifPresent(sum -> changes.add(sum.minus(term)));
            }
        }
        rest = rest.plus(Linear.sum(changes));
        return !changes.isEmpty();
    }

    private void findEndCosts() {
        Map<Machine, List<Linear>> terms = new LinkedHashMap<>();
        Map<Slot, Curve> curves = new HashMap<>();
        for (Linear term : rest.split()) {
            Optional<Charge> found = dependence.charge(term);
            found.ifPresent(charge -> {
                Lists.at(terms, charge.slot().machine()).add(term.minus(charge.base()));
                curves.merge(charge.slot(), charge.curve(), Curve::plus);
            });
        }
        terms.forEach((machine, charged) -> {
            List<Cost> costs = new ArrayList<>(Collections.nCopies(machine.size(), Cost.zero()));
            for (int task = 0; task < machine.size(); task++) {
                Curve curve = curves.get(new Slot(machine, task));
                Linear end = machine.get(task).end();
                if (curve != null) {
                    costs.set(task, curve.toCost(domains.min(end), domains.max(end)));
                }
            }
            Linear cost = Linear.sum(charged);
            rest = rest.minus(cost);
            parts.add(new Part(new Goal(cost, machine, Objective.sum(costs)), 1));
        });
    }

    /** The term stays in the rest, because several machines may bound it and only the greatest bound counts. */
    private void findMakespan(Linear term) {
        Linear unit = Linear.term(term.first(), Long.signum(term.coefficient(term.first())));
        Map<Machine, Map<Integer, Long>> tails = new LinkedHashMap<>();
        dependence.lines(unit).forEach((slot, lines) -> {
            for (Line line : lines) {
                if (line.slope() == 1) {
                    tails.computeIfAbsent(slot.machine(), machine -> new HashMap<>())
                            .merge(slot.task(), line.intercept(), Math::max);
                }
            }
        });
        tails.forEach((machine, tailOf) -> {
            Linear cost = unit.minus(Collections.max(tailOf.values()));
            if (new HashSet<>(tailOf.values()).size() == 1 && isAtLeastMakespan(cost, machine, tailOf.keySet())) {
                parts.add(new Part(new Goal(cost, machine, Objective.makespan()), 0));
            }
        });
    }

    /** Core's makespan is 0 on an empty machine and includes the last setup, neither of which the rows imply. */
    private boolean isAtLeastMakespan(Linear cost, Machine machine, Set<Integer> stated) {
        Set<Integer> covered = new HashSet<>(stated);
        machine.precedences.stream()
                .filter(pair -> machine.get(pair.after()).isSure(domains))
                .forEach(pair -> covered.add(pair.before()));
        return machine.hasSureTask(domains)
                && machine.tasks().stream()
                        .allMatch(task -> machine.setupToEnd(task) == 0
                                && (covered.contains(task)
                                        || domains.max(machine.get(task).end()) <= domains.min(cost)));
    }
}
