package org.nomdd.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nomdd.model.ShopBuilder.Link;
import org.nomdd.model.ShopBuilder.MachineBuilder;
import org.nomdd.model.ShopBuilder.TaskBuilder;

/** Checks what a {@link ShopBuilder} has collected, and turns its names into indices. */
final class ShopAssembly {
    final List<Task> tasks = new ArrayList<>();
    final Map<String, Integer> indices = new HashMap<>();
    final List<List<Mode>> modes = new ArrayList<>();
    final List<Shop.Machine> machines = new ArrayList<>();
    final List<Lag> lags = new ArrayList<>();
    final List<Shop.Job> jobs = new ArrayList<>();
    final List<Shop.Resource> resources = new ArrayList<>();
    final Map<Integer, Long> pins = new HashMap<>();

    private final ShopBuilder given;
    private final Map<String, Integer> machineIndices = new HashMap<>();
    private final Map<String, List<Integer>> jobTasks = new LinkedHashMap<>();
    private final Map<String, List<Shop.Use>> uses = new HashMap<>();
    private final List<List<Mode>> modesOn = new ArrayList<>();
    private final List<List<Precedence>> precedencesOn = new ArrayList<>();

    /** Machines often share one long list of families. */
    private final IdentityHashMap<List<String>, Map<String, Integer>> familyIndices = new IdentityHashMap<>();

    ShopAssembly(ShopBuilder given) {
        this.given = given;
        for (String machine : given.machines.keySet()) {
            machineIndices.put(machine, modesOn.size());
            modesOn.add(new ArrayList<>());
            precedencesOn.add(new ArrayList<>());
        }
        given.capacities.keySet().forEach(resource -> uses.put(resource, new ArrayList<>()));
        given.tasks.forEach(this::add);
        given.links.forEach(this::add);
        jobTasks.forEach(this::addJob);
        given.capacities.forEach((name, capacity) ->
                resources.add(new Shop.Resource(name, capacity, uses.getOrDefault(name, List.of()))));
        given.machines.values().forEach(this::add);
    }

    private void add(TaskBuilder task) {
        if (indices.putIfAbsent(task.task.name(), tasks.size()) != null) {
            throw new IllegalArgumentException(task.where() + "name is used twice");
        }
        if (task.choices.isEmpty()) {
            throw new IllegalArgumentException(task.where() + "machine is missing");
        }
        boolean optional = task.task.isOptional() || task.choices.size() > 1;
        List<Mode> own = new ArrayList<>();
        for (TaskBuilder.Choice choice : task.choices) {
            Task work = choice.work().as(choice.work().name(), optional);
            if (choice.machine() == null) {
                own.add(new Mode(tasks.size(), own.size(), Mode.NO_MACHINE, 0, work));
            } else {
                int machine = find(machineIndices, choice.machine(), "machine", task::where);
                own.add(new Mode(
                        tasks.size(), own.size(), machine, modesOn.get(machine).size(), work));
                modesOn.get(machine).add(own.get(own.size() - 1));
            }
        }
        modes.add(List.copyOf(own));
        task.uses.forEach((resource, amount) -> addUse(task, resource, amount));
        task.pin.ifPresent(start -> pins.put(tasks.size(), start));
        if (task.job != null) {
            jobTasks.computeIfAbsent(task.job, job -> new ArrayList<>()).add(tasks.size());
        }
        tasks.add(Mode.hull(own, task.task));
    }

    private void addUse(TaskBuilder task, String resource, long amount) {
        long capacity = find(given.capacities, resource, "resource", task::where);
        if (amount > capacity) {
            throw new IllegalArgumentException(
                    task.where() + "it uses " + amount + " of " + resource + ", whose capacity is " + capacity);
        }
        if (amount > 0) {
            find(uses, resource, "resource", task::where).add(new Shop.Use(tasks.size(), amount));
        }
    }

    /** A step follows the earlier ones back to one with a mandatory task, which in turn follows all before it. */
    private void addJob(String name, List<Integer> members) {
        jobs.add(new Shop.Job(name, members));
        Map<Integer, List<Integer>> steps = members.stream()
                .filter(task -> given.tasks.get(task).step.isPresent())
                .collect(Collectors.groupingBy(
                        task -> given.tasks.get(task).step.getAsInt(), TreeMap::new, Collectors.toList()));
        List<Integer> earlier = new ArrayList<>();
        for (List<Integer> step : steps.values()) {
            step.forEach(after ->
                    earlier.forEach(before -> add(new Lag(before, after, 0, OptionalLong.empty()), true)));
            if (step.stream().anyMatch(task -> !tasks.get(task).isOptional())) {
                earlier.clear();
            }
            earlier.addAll(step);
        }
    }

    private static <T> T find(Map<String, T> known, String name, String kind, Supplier<String> where) {
        T found = known.get(name);
        if (found == null) {
            throw new IllegalArgumentException(where.get() + "there is no " + kind + " named " + name);
        }
        return found;
    }

    private void add(Link link) {
        Supplier<String> where = () -> link.before() + " before " + link.after() + ": ";
        Lag lag = new Lag(
                find(indices, link.before(), "task", where),
                find(indices, link.after(), "task", where),
                link.min(),
                link.max());
        add(lag, link.isPrecedence());
    }

    private void add(Lag lag, boolean isPrecedence) {
        lags.add(lag);
        for (Mode before : isPrecedence ? modes.get(lag.before()) : List.<Mode>of()) {
            for (Mode after : modes.get(lag.after())) {
                if (before.machine() == after.machine() && before.machine() != Mode.NO_MACHINE) {
                    precedencesOn.get(before.machine()).add(new Precedence(before.position(), after.position()));
                }
            }
        }
    }

    private void add(MachineBuilder machine) {
        List<Mode> own = modesOn.get(machines.size());
        Optional<Setups> setups = Optional.ofNullable(machine.setups).map(table -> select(table, machine, own));
        machines.add(new Shop.Machine(
                machine.name, own, machine.breaks, setups, machine.setupsPause, precedencesOn.get(machines.size())));
    }

    private Setups select(Setups table, MachineBuilder machine, List<Mode> own) {
        if (table.size() != machine.families.size()) {
            throw new IllegalArgumentException(machine.where() + "the setups have " + table.size()
                    + " rows, but there are " + machine.families.size() + " families");
        }
        Map<String, Integer> rows = familyIndices.computeIfAbsent(machine.families, families -> index(machine));
        return table.select(own.stream()
                .mapToInt(mode -> {
                    TaskBuilder task = given.tasks.get(mode.task());
                    String family =
                            Objects.requireNonNullElse(task.family, mode.work().name());
                    return find(rows, family, "family", () -> task.where() + "in the setups of " + machine.name + " ");
                })
                .toArray());
    }

    private static Map<String, Integer> index(MachineBuilder machine) {
        Map<String, Integer> rows = new HashMap<>();
        for (String family : machine.families) {
            if (rows.putIfAbsent(family, rows.size()) != null) {
                throw new IllegalArgumentException(machine.where() + "the family " + family + " is listed twice");
            }
        }
        return rows;
    }
}
