package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.ortools.read.Dependence.Charge;
import org.nomdd.ortools.read.Dependence.Slot;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;

/**
 * The model's objective as costs of single machines: {@code objective >= rest + sum of weight * goal.cost}. Whatever is
 * not recognised stays in the rest, where it counts at the bound of its domain.
 */
public final class Decomposition {
    /** A goal with its weight. With weight 0 it bounds its cost, which may be a part of the rest, or nothing more. */
    public record Part(MachineGoal goal, long weight) {}

    public final List<Part> parts = new ArrayList<>();

    private final ModelRelaxation relaxation;
    private final Domains domains;
    private final Runnable poll;
    private final Dependence dependence;
    /** Changed in place, a few terms at a time. */
    private final Linear.Sum rest = new Linear.Sum();

    private final Map<Resource, List<Integer>> lastTasks = new HashMap<>();

    /** Runs {@code poll} often, which may end the reading by raising an exception. */
    public Decomposition(
            ModelRelaxation relaxation, Domains domains, Linear objective, List<MachineGoal> declared, Runnable poll) {
        this.poll = poll;
        this.relaxation = relaxation;
        this.domains = domains;
        dependence = new Dependence(relaxation, domains, poll);
        List<MachineGoal> unclaimed = expand(relaxation.aliases.rewrite(objective), declared);
        findEndCosts();
        rest().split().forEach(this::findMakespan);
        unclaimed.forEach(goal -> parts.add(new Part(goal, 0)));
    }

    public Linear rest() {
        return rest.toLinear();
    }

    /**
     * Replaces totals such as {@code t = a + b + c} by their parts, and takes out each declared goal it meets.
     * Each round looks only at the variables that the last one brought in. Returns the goals that never appeared.
     */
    private List<MachineGoal> expand(Linear objective, List<MachineGoal> declared) {
        List<Linear> costs = declared.stream()
                .map(goal -> relaxation.aliases.rewrite(goal.cost()))
                .toList();
        Map<Integer, List<Integer>> goalsOf = new HashMap<>();
        for (int goal = 0; goal < costs.size(); goal++) {
            for (int variable : costs.get(goal).terms().keySet()) {
                Lists.at(goalsOf, variable).add(goal);
            }
        }
        BitSet claimed = new BitSet();
        BitSet examined = new BitSet();
        for (List<Linear> changes = List.of(objective); !changes.isEmpty(); ) {
            Linear change = Linear.sum(changes);
            rest.add(change);
            Set<Integer> goals = new TreeSet<>();
            change.terms().keySet().forEach(variable -> goals.addAll(goalsOf.getOrDefault(variable, List.of())));
            goals.forEach(goal -> claimed.set(goal, claimed.get(goal) || claim(declared.get(goal), costs.get(goal))));
            changes = new ArrayList<>();
            for (int variable : change.terms().keySet()) {
                poll.run();
                Linear term = Linear.term(variable, rest.coefficient(variable));
                if (term.size() > 0 && !examined.get(variable)) {
                    examined.set(variable);
                    dependence.definition(term).map(sum -> sum.minus(term)).ifPresent(changes::add);
                }
            }
        }
        return IntStream.range(0, declared.size())
                .filter(goal -> !claimed.get(goal))
                .mapToObj(declared::get)
                .toList();
    }

    /** Takes a whole multiple of the goal's cost out of the rest, if there is one. */
    private boolean claim(MachineGoal goal, Linear cost) {
        long weight = rest.coefficient(cost.first()) / cost.coefficient(cost.first());
        if (weight <= 0
                || cost.terms().entrySet().stream()
                        .anyMatch(term ->
                                rest.coefficient(term.getKey()) != Math.multiplyExact(weight, term.getValue()))) {
            return false;
        }
        rest.add(cost.times(-weight));
        return parts.add(new Part(goal, weight));
    }

    private void findEndCosts() {
        Map<Resource, List<Linear>> terms = new LinkedHashMap<>();
        Map<Slot, List<Cost>> charges = new HashMap<>();
        for (Linear term : rest().split()) {
            poll.run();
            Optional<Charge> found = dependence.charge(term);
            found.ifPresent(charge -> {
                Lists.at(terms, charge.slot().machine()).add(term.minus(charge.base()));
                Lists.at(charges, charge.slot()).add(charge.cost());
            });
        }
        terms.forEach((machine, charged) -> {
            poll.run();
            List<Cost> costs = machine.tasks().stream()
                    .map(task -> new Slot(machine, task))
                    .map(slot -> charges.containsKey(slot) ? slot.costs(domains).sum(charges.get(slot)) : Cost.zero())
                    .toList();
            Linear cost = Linear.sum(charged);
            rest.add(cost.times(-1));
            parts.add(new Part(new MachineGoal(cost, machine, Objective.sum(costs)), 1));
        });
    }

    /** The term stays in the rest, because several machines may bound it and only the greatest bound counts. */
    private void findMakespan(Linear term) {
        poll.run();
        Linear unit = Linear.term(term.first(), Long.signum(term.coefficient(term.first())));
        Map<Resource, Map<Integer, Long>> tails = new LinkedHashMap<>();
        dependence
                .lines(unit)
                .filter(bound -> bound.line().slope() == 1)
                .forEach(bound -> tails.computeIfAbsent(bound.slot().machine(), machine -> new HashMap<>())
                        .merge(bound.slot().task(), bound.line().intercept(), Math::max));
        tails.forEach((machine, tailOf) -> {
            Linear cost = unit.minus(Collections.max(tailOf.values()));
            if (new HashSet<>(tailOf.values()).size() == 1 && isAtLeastMakespan(cost, machine, tailOf.keySet())) {
                parts.add(new Part(new MachineGoal(cost, machine, Objective.makespan()), 0));
            }
        });
    }

    /** Core's makespan is 0 on an empty machine and includes the last setup, neither of which the rows imply. */
    private boolean isAtLeastMakespan(Linear cost, Resource machine, Set<Integer> stated) {
        List<Integer> last = lastTasks.computeIfAbsent(machine, this::mayEndLast);
        return !last.isEmpty()
                && last.stream()
                        .allMatch(task -> stated.contains(task)
                                || domains.max(machine.get(task).end()) <= domains.min(cost));
    }

    /** The tasks that no sure task follows, or none if the makespan need not be the end of one of them. */
    private List<Integer> mayEndLast(Resource machine) {
        if (!machine.hasSureTask(domains) || machine.tasks().stream().anyMatch(task -> machine.setupToEnd(task) != 0)) {
            return List.of();
        }
        Set<Integer> last = new HashSet<>(machine.tasks());
        machine.precedences.stream()
                .filter(pair -> machine.get(pair.after()).isSure(domains))
                .forEach(pair -> last.remove(pair.before()));
        return List.copyOf(last);
    }
}
