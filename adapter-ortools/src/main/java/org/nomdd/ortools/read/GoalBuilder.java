package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Resource;
import org.nomdd.network.Shop;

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
        } else if (lateness.isEmpty()
                && (!group.isLone()
                        || group.activities.stream()
                                .allMatch(one -> maximum.due(one).isPresent()))) {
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
        return group.isLone() ? machineGoal(group.machines.get(0)) : shopGoal(domains);
    }

    private MachineGoal machineGoal(Resource machine) {
        List<Objective> terms = new ArrayList<>(ledger.objectives(machine));
        long[] absences = group.activities.stream().mapToLong(ledger::absence).toArray();
        if (group.activities.stream().anyMatch(activity -> ledger.absence(activity) > 0)) {
            terms.add(Objective.absence(absences));
        }
        if (makespanWeight > 0) {
            terms.add(Objective.makespan().times(makespanWeight));
        }
        lateness.ifPresent(maximum -> terms.add(Objective.maxLateness(group.activities.stream()
                        .mapToLong(activity -> maximum.due(activity).orElseThrow())
                        .toArray())
                .times(maximum.weight())));
        List<Window> windows =
                activities.on(machine).stream().map(slot -> slot.window).toList();
        return new MachineGoal(Linear.sum(cost), machine, sum(terms, machine), windows, lateness.isPresent());
    }

    private static Objective sum(List<Objective> terms, Resource machine) {
        return terms.stream()
                .reduce(Objective::plus)
                .orElseGet(() -> Objective.sum(
                        Stream.generate(Cost::zero).limit(machine.size()).toList()));
    }

    private ShopGoal shopGoal(Domains domains) {
        Map<Resource, Integer> machineIndices = new HashMap<>();
        List<Shop.Machine> machines = new ArrayList<>();
        for (Resource machine : group.machines) {
            machineIndices.put(machine, machines.size());
            machines.add(machine(machine, domains));
        }
        Map<Activity, Integer> indices = new HashMap<>();
        List<Shop.Operation> operations = new ArrayList<>();
        for (Activity activity : group.activities) {
            indices.put(activity, operations.size());
            List<Shop.Mode> modes = activity.modes.stream()
                    .map(mode -> new Shop.Mode(Objects.requireNonNull(machineIndices.get(mode.machine)), mode.task))
                    .toList();
            operations.add(new Shop.Operation(
                    activity.modes.get(0).interval().name(),
                    modes,
                    !activity.isMandatory,
                    ledger.absence(activity),
                    due(activity)));
        }
        List<Shop.Lag> lags = group.links.stream()
                .map(link -> new Shop.Lag(
                        Objects.requireNonNull(indices.get(link.before())),
                        Objects.requireNonNull(indices.get(link.after())),
                        link.min(),
                        link.max()))
                .toList();
        Shop shop = new Shop(
                machines,
                operations,
                lags,
                makespanWeight,
                lateness.map(Maximum::weight).orElse(0L));
        return new ShopGoal(Linear.sum(cost), List.copyOf(group.machines), shop);
    }

    private OptionalLong due(Activity activity) {
        return lateness.filter(maximum -> maximum.tails().containsKey(activity))
                .map(maximum -> maximum.due(activity))
                .orElseGet(OptionalLong::empty);
    }

    private Shop.Machine machine(Resource machine, Domains domains) {
        List<Slot> slots = activities.on(machine);
        Problem problem = MachineGoal.withTasks(machine.problem(domains), (task, index) -> {
            Activity activity = activities.of(slots.get(index));
            return slots.get(index)
                    .window
                    .narrow(task)
                    .withOptional(!activity.isMandatory || activity.modes.size() > 1);
        });
        Objective objective = sum(ledger.objectives(machine), machine);
        MachineGoal.requireBounded(problem, objective);
        return new Shop.Machine(machine.name, problem, objective);
    }
}
