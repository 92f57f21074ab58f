package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.network.Disjunctive;
import org.nomdd.shop.MachineProblem;

/** A group of machines as a shop. Its tasks are the activities. Tasks and machines are named by their index. */
final class GroupShop {
    /** For each machine, the task of it that each of its modes stands for. */
    final List<List<Integer>> tasks = new ArrayList<>();

    private final ShopBuilder builder = Shop.builder();
    private final Map<Activity, String> names = new HashMap<>();

    /** Each machine comes with its problem. */
    GroupShop(Group group, Activities activities, List<Problem> problems) {
        Map<Disjunctive, Integer> indices = new HashMap<>();
        for (Problem problem : problems) {
            ShopBuilder.MachineBuilder machine =
                    builder.machine("" + tasks.size()).breaks(problem.breaks());
            problem.setups()
                    .ifPresent(setups -> machine.setups(
                            problem.tasks().stream().map(Task::name).toList(), setups));
            indices.put(group.machines.get(tasks.size()), tasks.size());
            tasks.add(new ArrayList<>());
        }
        for (Activity activity : group.activities) {
            names.put(activity, "" + names.size());
            ShopBuilder.TaskBuilder task =
                    builder.task(Task.of(name(activity), 0).withOptional(!activity.isMandatory));
            for (Slot mode : activity.modes) {
                int machine = Objects.requireNonNull(indices.get(mode.machine));
                task.on("" + machine, problems.get(machine).tasks().get(mode.task));
                tasks.get(machine).add(mode.task);
            }
        }
        group.links.forEach(link -> link.max()
                .ifPresentOrElse(
                        max -> builder.lag(name(link.before()), name(link.after()), link.min(), max),
                        () -> builder.lag(name(link.before()), name(link.after()), link.min())));
        addPrecedences(group, activities);
    }

    private String name(Activity activity) {
        return Objects.requireNonNull(names.get(activity));
    }

    /** A shop's precedence holds in all modes: as a lag of 0, and as an order wherever the two share a machine. */
    private void addPrecedences(Group group, Activities activities) {
        Set<List<Slot>> ordered = new LinkedHashSet<>();
        for (Disjunctive machine : group.machines) {
            List<Slot> slots = activities.on(machine);
            machine.precedences.forEach(
                    pair -> ordered.add(List.of(slots.get(pair.before()), slots.get(pair.after()))));
        }
        Set<List<Activity>> lagged = group.links.stream()
                .filter(link -> link.min() >= 0)
                .map(link -> List.of(link.before(), link.after()))
                .collect(Collectors.toSet());
        ordered.stream()
                .map(pair -> pair.stream().map(activities::of).toList())
                .distinct()
                .filter(pair -> lagged.contains(pair) || pair.stream().allMatch(one -> one.modes.size() == 1))
                .filter(pair -> pair.get(0).modes.stream()
                        .allMatch(before -> pair.get(1).modes.stream()
                                .filter(after -> after.machine.equals(before.machine))
                                .allMatch(after -> ordered.contains(List.of(before, after)))))
                .forEach(pair -> builder.precedence(name(pair.get(0)), name(pair.get(1))));
    }

    Shop build() {
        return builder.build();
    }

    /** A machine's end costs and setup costs, in the order of its modes. */
    Objective inOrder(int machine, Objective given) {
        int[] order = tasks.get(machine).stream().mapToInt(Integer::intValue).toArray();
        return MachineProblem.share(given, order);
    }
}
