package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Layout.Mode;
import org.nomdd.cli.instance.Layout.Station;
import org.nomdd.model.Breaks;
import org.nomdd.model.Task;

/** The machines that a file names, and those on which each of its tasks can run. */
final class Routes {
    /** A machine that a task can use, with its duration there if that is not the task's own. */
    record Choice(Token machine, @Nullable Token duration) {}

    private record Option(int machine, BigDecimal duration) {}

    private record Route(Token task, List<Option> options) {}

    private final Quantities times;
    private final Map<String, Integer> machines = new LinkedHashMap<>();
    private final List<Route> routes = new ArrayList<>();

    Routes(Quantities times) {
        this.times = times;
    }

    /** The machine's index. Machines are counted in the order in which they are first named. */
    int register(Token machine) {
        Draft.checkName(machine, "a machine's name");
        return machines.computeIfAbsent(machine.text(), name -> machines.size());
    }

    boolean hasSeveralMachines() {
        return machines.size() > 1;
    }

    /** Adds the next task, and returns its duration on each of its machines, or just its own if it names none. */
    List<BigDecimal> add(Token task, List<Choice> choices, @Nullable BigDecimal duration) {
        String label = "task " + task.text() + ": ";
        Map<Integer, Option> options = new LinkedHashMap<>();
        for (Choice choice : choices) {
            Token own = choice.duration();
            String where = "duration on " + choice.machine().text();
            BigDecimal length = own == null ? duration : times.notNegative(own, label + where);
            if (length == null) {
                throw choice.machine().error(label + where + " is missing");
            }
            int machine = register(choice.machine());
            if (options.put(machine, new Option(machine, length)) != null) {
                throw choice.machine()
                        .error(label + "the machine " + choice.machine().quoted() + " is given twice");
            }
        }
        routes.add(new Route(task, List.copyOf(options.values())));
        return choices.isEmpty()
                ? Stream.ofNullable(duration).toList()
                : options.values().stream().map(Option::duration).toList();
    }

    /** Each machine has its own breaks if it has any, and else the common ones. Without names there is one machine. */
    List<Station> stations(Breaks common, Map<Token, Breaks> own) {
        Map<String, Breaks> byName = new HashMap<>();
        own.forEach((machine, breaks) -> {
            if (!machines.containsKey(machine.text())) {
                throw machine.error("breaks: no task has the machine " + machine.quoted()
                        + Spelling.nearest(machine.text(), machines.keySet())
                                .map(meant -> "; did you mean \"" + meant + "\"?")
                                .orElse(""));
            }
            byName.put(machine.text(), breaks);
        });
        return (machines.isEmpty() ? Stream.of("") : machines.keySet().stream())
                .map(name -> new Station(name, byName.getOrDefault(name, common)))
                .toList();
    }

    /** The modes of the task with this index. {@code lasting} gives the task with one of its durations. */
    Stream<Mode> modes(int task, Task whole, Function<BigDecimal, Task> lasting) {
        Route route = routes.get(task);
        if (route.options().isEmpty() && hasSeveralMachines()) {
            throw route.task().error("task " + whole.name() + ": machine is missing, and there are several");
        }
        return route.options().size() <= 1
                ? Stream.of(new Mode(
                        task, route.options().stream().mapToInt(Option::machine).sum(), whole))
                : route.options().stream()
                        .map(option -> new Mode(task, option.machine(), lasting.apply(option.duration())));
    }
}
