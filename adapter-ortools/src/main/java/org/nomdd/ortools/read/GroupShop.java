package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.network.Disjunctive;
import org.nomdd.ortools.read.Resources.Resource;
import org.nomdd.ortools.read.Resources.Use;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.shop.MachineProblem;

/** A group of machines as a shop. Its tasks are the activities. Tasks, machines and jobs are named by their index. */
final class GroupShop {
    final Origins origins = new Origins();

    private final Group group;
    private final Activities activities;
    private final ShopBuilder builder = Shop.builder();
    private final Map<Activity, Integer> indices = new HashMap<>();
    private final List<ShopBuilder.TaskBuilder> tasks = new ArrayList<>();
    private final Map<Disjunctive, Problem> problems;
    /** The machines of the shop that can run a no-overlap's tasks: one, those of a pool, or none. */
    private final Map<Disjunctive, List<Integer>> machinesOf = new HashMap<>();
    /** For each machine of the shop, the task that each of its modes stands for. */
    private final List<List<Slot>> modes = new ArrayList<>();

    private final Map<Slot, List<Slot>> copies = new HashMap<>();

    /** Each machine comes with its problem. */
    GroupShop(Group group, Activities activities, Map<Disjunctive, Problem> problems) {
        this.group = group;
        this.activities = activities;
        this.problems = problems;
        group.resources.forEach(this::prepare);
        for (Disjunctive machine : group.machines) {
            List<Slot> slots = activities.on(machine);
            if (!machinesOf.containsKey(machine)) {
                machinesOf.put(machine, needsNoMachine(slots) ? List.of() : List.of(addMachine(machine)));
            }
            slots.stream()
                    .filter(activities::isBreak)
                    .forEach(slot -> origins.addBreak(
                            machine, new Placement(slot.task, slot.window.start.min, slot.window.end.max)));
        }
        group.activities.forEach(this::addTask);
        for (int resource = 0; resource < group.resources.size(); resource++) {
            addResource("" + resource, group.resources.get(resource));
        }
        int job = 0;
        for (Set<Activity> members : group.jobs.keySet()) {
            String name = "" + job++;
            members.forEach(activity -> tasks.get(index(activity)).job(name));
        }
        group.links.forEach(link -> link.max()
                .ifPresentOrElse(
                        max -> builder.lag(name(link.before()), name(link.after()), link.min(), max),
                        () -> builder.lag(name(link.before()), name(link.after()), link.min())));
        addPrecedences();
    }

    /** Notes the copies of a no-overlap, or makes the machines of a pool. */
    private void prepare(Resource resource) {
        List<Integer> pool = new ArrayList<>();
        while (pool.size() < resource.poolSize) {
            pool.add(modes.size());
            builder.machine("" + modes.size());
            modes.add(new ArrayList<>());
        }
        for (Use use : resource.uses) {
            if (!pool.isEmpty()) {
                use.hosts().forEach(host -> machinesOf.put(host.machine, pool));
            } else if (resource.noOverlap.isPresent()) {
                use.hosts().forEach(host -> Lists.at(copies, host).add(use.interval()));
            }
        }
    }

    /** An alternative to a machine keeps a machine of its own, which carries its window and its cost. */
    private boolean needsNoMachine(List<Slot> slots) {
        return slots.size() == 1
                && activities.resources.loose.contains(slots.get(0))
                && activities.of(slots.get(0)).modes.size() == 1;
    }

    private int addMachine(Disjunctive machine) {
        Problem problem = problem(machine);
        ShopBuilder.MachineBuilder added =
                builder.machine("" + modes.size()).breaks(problem.breaks()).setupsPause(!activities.hasDelays(machine));
        problem.setups()
                .ifPresent(setups ->
                        added.setups(problem.tasks().stream().map(Task::name).toList(), setups));
        modes.add(new ArrayList<>());
        return modes.size() - 1;
    }

    private Problem problem(Disjunctive machine) {
        return Objects.requireNonNull(problems.get(machine));
    }

    private List<Integer> machines(Slot slot) {
        return Objects.requireNonNull(machinesOf.get(slot.machine));
    }

    private Task work(Slot slot) {
        return problem(slot.machine).tasks().get(slot.task);
    }

    private void addTask(Activity activity) {
        indices.put(activity, tasks.size());
        Slot first = activity.modes.get(0);
        if (machines(first).isEmpty()) {
            Task work = work(first).withName(name(activity)).withOptional(!activity.isMandatory);
            ShopBuilder.TaskBuilder task = builder.task(work).withoutMachine(work.duration());
            addOrigins(first, 0);
            tasks.add(first.window.start.min == first.window.start.max ? task.pinned(work.release()) : task);
            return;
        }
        ShopBuilder.TaskBuilder task = builder.task(Task.of(name(activity), 0).withOptional(!activity.isMandatory));
        int mode = 0;
        for (Slot slot : activity.modes) {
            for (int machine : machines(slot)) {
                task.on("" + machine, work(slot));
                modes.get(machine).add(slot);
                addOrigins(slot, mode++);
            }
        }
        tasks.add(task);
    }

    private void addOrigins(Slot slot, int mode) {
        origins.add(tasks.size(), mode, slot.machine, slot.task);
        copies.getOrDefault(slot, List.of()).forEach(copy -> origins.add(tasks.size(), mode, copy.machine, copy.task));
    }

    private void addResource(String name, Resource resource) {
        if (resource.poolSize == 0 && resource.binds()) {
            builder.resource(name, resource.capacity);
            resource.amounts.keySet().stream()
                    .map(activities::of)
                    .distinct()
                    .forEach(user -> tasks.get(index(user)).uses(name, resource.heldBy(user)));
        }
    }

    private int index(Activity activity) {
        return Objects.requireNonNull(indices.get(activity));
    }

    private String name(Activity activity) {
        return "" + index(activity);
    }

    /** A shop's precedence holds in all modes: as a lag of 0, and as an order wherever the two share a machine. */
    private void addPrecedences() {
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

    /** The end costs and the setup costs, given each no-overlap's own over its tasks. */
    Objective objective(Function<Disjunctive, Objective> own, Function<Slot, Cost> costs) {
        Objective onMachines = Objective.byMachine(modes.stream()
                .map(slots -> slots.isEmpty() || activities.resources.loose.contains(slots.get(0))
                        ? Objective.sum(slots.stream().map(costs).toList())
                        : MachineProblem.share(
                                own.apply(slots.get(0).machine),
                                slots.stream().mapToInt(slot -> slot.task).toArray()))
                .toList());
        List<Slot> firsts =
                group.activities.stream().map(activity -> activity.modes.get(0)).toList();
        return firsts.stream().noneMatch(slot -> machines(slot).isEmpty())
                ? onMachines
                : onMachines.plus(Objective.sum(firsts.stream()
                        .map(slot -> machines(slot).isEmpty() ? costs.apply(slot) : Cost.zero())
                        .toList()));
    }
}
