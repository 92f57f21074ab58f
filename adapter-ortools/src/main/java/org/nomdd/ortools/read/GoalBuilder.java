package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Shifts;
import org.nomdd.ortools.rows.Window;
import org.nomdd.shop.Formulation;

/** Makes one goal of all that a group of machines is charged. Numbers beyond core's range raise an error. */
final class GoalBuilder {
    /** The maxima that the goal covers: at most one makespan and one lateness. */
    final List<Maximum> taken = new ArrayList<>();

    private final Group group;
    private final Activities activities;
    private final Ledger ledger;
    private final List<Linear> cost = new ArrayList<>();
    private long makespanWeight;
    private Optional<Maximum> lateness = Optional.empty();

    GoalBuilder(Group group, Activities activities, Ledger ledger) {
        this.group = group;
        this.activities = activities;
        this.ledger = ledger;
        group.machines.forEach(machine -> cost.addAll(ledger.payments(machine)));
        group.jobs.values().forEach(terms -> terms.forEach(maximum -> cost.add(maximum.overLateness())));
        // Each maximum takes a pass over the group, and a third could not be taken anyway.
        group.maxima.stream().limit(2).forEach(this::take);
    }

    private void take(Maximum maximum) {
        Optional<Linear> makespan = makespanWeight == 0 ? maximum.overMakespan(group.activities) : Optional.empty();
        if (makespan.isPresent()) {
            makespanWeight = maximum.weight();
            cost.add(makespan.get());
            taken.add(maximum);
        } else if (lateness.isEmpty()) {
            lateness = Optional.of(maximum);
            cost.add(maximum.overLateness());
            taken.add(maximum);
        }
    }

    /** Whether the objective says anything about the group. */
    boolean isCharged() {
        return !cost.isEmpty();
    }

    Goal build(ModelRelaxation relaxation, Domains domains) {
        if (group.isLone()) {
            return goal(Linear.sum(cost), group.machines.get(0));
        }
        Map<Disjunctive, Problem> problems = new HashMap<>();
        for (Disjunctive machine : group.machines) {
            Disjunctive asInShop =
                    relaxation.shifts(machine).map(Shifts::machine).orElse(machine);
            problems.put(
                    machine,
                    new MachineGoal(Linear.constant(0), asInShop, own(machine), windows(machine)).problem(domains));
        }
        GroupShop reading = new GroupShop(group, activities, problems);
        Shop shop = reading.build();
        List<Objective> terms = sharedTerms();
        if (!group.jobs.isEmpty()) {
            terms.add(jobCosts(shop));
        }
        Objective objective = terms.stream().reduce(reading.objective(this::own, ledger::cost), Objective::plus);
        List<Disjunctive> machines = new ArrayList<>(group.machines);
        group.resources.forEach(resource -> resource.noOverlap.ifPresent(machines::add));
        return new ShopGoal(Linear.sum(cost), machines, reading.origins, new Formulation(shop, objective), false);
    }

    /** The shop's jobs are named by their place among the group's. */
    private Objective jobCosts(Shop shop) {
        List<Cost> costs = group.jobs.values().stream()
                .map(terms -> terms.get(0)
                        .ends()
                        .sum(terms.stream().map(Maximum::ofLastEnd).toList()))
                .toList();
        return Objective.jobSum(shop.jobs().stream()
                .map(job -> costs.get(Integer.parseInt(job.name())))
                .toList());
    }

    /** The terms over the activities, which on a lone machine are its tasks. */
    private List<Objective> sharedTerms() {
        List<Objective> terms = new ArrayList<>();
        if (group.activities.stream().anyMatch(activity -> ledger.absence(activity) > 0)) {
            terms.add(Objective.absence(
                    group.activities.stream().mapToLong(ledger::absence).toArray()));
        }
        if (makespanWeight > 0) {
            terms.add(Objective.makespan().times(makespanWeight));
        }
        lateness.ifPresent(maximum -> terms.add(Objective.maxTardiness(
                        group.activities.stream().mapToLong(maximum::due).toArray())
                .times(maximum.weight())));
        return terms;
    }

    /** A lone machine, with its own costs and the shared ones. */
    private MachineGoal goal(Linear paid, Disjunctive machine) {
        return new MachineGoal(paid, machine, sum(machine, sharedTerms()), windows(machine));
    }

    private Objective own(Disjunctive machine) {
        return sum(machine, List.of());
    }

    private Objective sum(Disjunctive machine, List<Objective> more) {
        return Stream.concat(ledger.objectives(machine).stream(), more.stream())
                .reduce(Objective::plus)
                .orElseGet(() -> Objective.sum(Collections.nCopies(machine.size(), Cost.zero())));
    }

    private List<Window> windows(Disjunctive machine) {
        return activities.on(machine).stream().map(slot -> slot.window).toList();
    }
}
