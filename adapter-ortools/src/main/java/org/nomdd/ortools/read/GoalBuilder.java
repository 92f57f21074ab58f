package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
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

    Goal build(Domains domains) {
        if (group.isLone()) {
            return goal(Linear.sum(cost), group.machines.get(0), sharedTerms());
        }
        List<MachineGoal> machines = group.machines.stream()
                .map(machine -> goal(Linear.constant(0), machine, List.of()))
                .toList();
        GroupShop shop = new GroupShop(
                group,
                activities,
                machines.stream().map(machine -> machine.problem(domains)).toList());
        Objective own = Objective.byMachine(IntStream.range(0, machines.size())
                .mapToObj(index -> shop.inOrder(index, machines.get(index).objective()))
                .toList());
        Formulation formulation =
                new Formulation(shop.build(), sharedTerms().stream().reduce(own, Objective::plus));
        return new ShopGoal(Linear.sum(cost), List.copyOf(group.machines), shop.tasks, formulation, false);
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

    /** The machine with its own costs, and these. */
    private MachineGoal goal(Linear paid, Disjunctive machine, List<Objective> more) {
        Objective objective = Stream.concat(ledger.objectives(machine).stream(), more.stream())
                .reduce(Objective::plus)
                .orElseGet(() -> Objective.sum(Collections.nCopies(machine.size(), Cost.zero())));
        List<Window> windows =
                activities.on(machine).stream().map(slot -> slot.window).toList();
        return new MachineGoal(paid, machine, objective, windows);
    }
}
