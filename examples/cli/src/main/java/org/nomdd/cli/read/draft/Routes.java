package org.nomdd.cli.read.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Mode;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

/** The machines that a file names, and those on which each of its tasks can run. */
public final class Routes {
    /** A machine that a task can use, with its duration there if that is not the task's own. */
    public record Choice(@Nullable Token machine, @Nullable Token duration) {
        /** The task takes time, but no machine. */
        public static final Choice NO_MACHINE = new Choice(null, null);
    }

    private record Option(int machine, Time duration) {}

    private record Route(
            Token task, List<Option> options, @Nullable Time duration) {}

    private final Times times;
    private final Map<String, Integer> machines = new LinkedHashMap<>();
    private final Map<String, Integer> spellings = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Route> routes = new ArrayList<>();

    private boolean allowsNoMachine;

    Routes(Times times) {
        this.times = times;
    }

    /** Takes a task that names no machine to need none. */
    public void allowNoMachine() {
        allowsNoMachine = true;
    }

    /** The machine's index. Each is counted and spelled as it is first named. Case and spaces do not count. */
    public int register(Token machine) {
        return spellings.computeIfAbsent(machine.text(), spelling -> {
            Draft.checkName(machine, "a machine's name");
            return machines.computeIfAbsent(Names.fold(spelling), name -> {
                names.add(spelling);
                return machines.size();
            });
        });
    }

    /** Adds the next task, with its own duration if it has one. */
    void add(Token task, List<Choice> choices, @Nullable Time duration) {
        String label = "task " + task.text() + ": ";
        Map<Integer, Option> options = new LinkedHashMap<>();
        for (Choice choice : choices) {
            Token own = choice.duration();
            Token named = choice.machine();
            Supplier<String> field = () -> label + "duration" + (named == null ? "" : " on " + named.text());
            Time length = own == null ? duration : times.read(own, Role.DURATION, field.get());
            Token place = named == null ? task : named;
            if (length == null) {
                throw place.error(field.get() + " is missing");
            }
            int machine = named == null ? Mode.NO_MACHINE : register(named);
            if (options.put(machine, new Option(machine, length)) != null) {
                throw place.error(label + "the machine " + place.quoted() + " is given twice");
            }
        }
        routes.add(new Route(task, List.copyOf(options.values()), duration));
    }

    /** The task's duration on each of its machines, or just its own if it names none. */
    LongStream durations(int task) {
        Route route = routes.get(task);
        return (route.options().isEmpty()
                        ? Stream.ofNullable(route.duration())
                        : route.options().stream().map(Option::duration))
                .mapToLong(times.ruler()::whole);
    }

    /** The machines' names. Without any there is one machine, whose name is empty. */
    List<String> names() {
        return names.isEmpty() ? List.of("") : names;
    }

    /** Adds the modes of the task with this index. {@code lasting} gives the task with one of its durations. */
    void addModes(int task, ShopBuilder.TaskBuilder modes, LongFunction<Task> lasting) {
        Route route = routes.get(task);
        if (route.options().isEmpty() && allowsNoMachine) {
            modes.withoutMachine(durations(task).sum());
        } else if (route.options().isEmpty() && names.size() > 1) {
            throw route.task().error("task " + route.task().text() + ": machine is missing, and there are several");
        } else if (route.options().isEmpty()) {
            modes.on(names().get(0));
        }
        for (Option option : route.options()) {
            long duration = times.ruler().whole(option.duration());
            if (option.machine() == Mode.NO_MACHINE) {
                modes.withoutMachine(duration);
            } else if (route.options().size() == 1) {
                modes.on(names.get(option.machine()));
            } else {
                modes.on(names.get(option.machine()), lasting.apply(duration));
            }
        }
    }
}
