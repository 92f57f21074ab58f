package org.nomdd.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.SharedResources;

/** A shop over variables: an interval for each task and each mode, whose times hold only if it is present. */
final class ShopNetwork {
    /** The bound of a time that has none. Whatever is taken off it for later tasks leaves it beyond all times. */
    private static final long OPEN = 4 * Task.TIME_LIMIT;

    /** An interval's variables are consecutive: presence, start, size and end. */
    private static final int STRIDE = 4;

    final Formulation formulation;
    final List<Choice> choices = new ArrayList<>();
    final Map<Disjunctive, MachineProblem> machines = new LinkedHashMap<>();

    /** The no-overlaps that carry no costs: calendars and resources. */
    final List<Disjunctive> others = new ArrayList<>();

    final Domains domains;

    /** The tasks whose constraint is being propagated, and so are to blame if it fails. */
    List<Integer> suspects = List.of();

    private final List<long[]> ranges = new ArrayList<>();
    private final List<Integer> taskOfInterval = new ArrayList<>();

    ShopNetwork(Formulation formulation, long horizon) {
        this.formulation = formulation;
        List<WorkingTime> times = formulation.shop.machines().stream()
                .map(machine -> new WorkingTime(machine.breaks()))
                .toList();
        for (Task task : formulation.shop.tasks()) {
            List<Choice.Option> options = new ArrayList<>();
            for (Mode mode : formulation.shop.modes(choices.size())) {
                WorkingTime time =
                        Formulation.pauses(formulation.shop, mode) ? times.get(mode.machine()) : WorkingTime.CLOCK;
                options.add(new Choice.Option(mode, interval(mode.work(), time.hasPauses()), time));
            }
            choices.add(new Choice(interval(task, true), options, horizon));
        }
        formulation.machines.stream()
                .filter(machine -> !machine.modes().isEmpty())
                .forEach(machine -> machines.put(disjunctive(machine), machine));
        formulation.calendars.forEach(machine -> others.add(disjunctive(machine)));
        for (SharedResources.Clique clique : formulation.resources.cliques) {
            List<Interval> intervals = clique.tasks().stream()
                    .map(task -> choices.get(task).task())
                    .toList();
            others.add(new Disjunctive(clique.name(), intervals));
        }
        domains = new Domains(ranges.size(), ranges::get, variable -> variable - variable % STRIDE);
    }

    private Interval interval(Task task, boolean pauses) {
        int first = ranges.size();
        ranges.add(new long[] {task.isOptional() ? 0 : 1, 1});
        ranges.add(new long[] {task.release(), OPEN});
        ranges.add(new long[] {task.duration(), pauses ? OPEN : task.maxDuration()});
        ranges.add(new long[] {-Task.TIME_LIMIT, task.deadline().orElse(OPEN)});
        taskOfInterval.add(choices.size());
        return new Interval(
                first / STRIDE,
                task.name(),
                Linear.variable(first + 1),
                Linear.variable(first + 2),
                Linear.variable(first + 3),
                List.of(first));
    }

    private Disjunctive disjunctive(MachineProblem machine) {
        return Disjunctive.of(machine.name(), machine, mode -> option(mode).interval());
    }

    Choice.Option option(Mode mode) {
        return choices.get(mode.task()).options().get(mode.index());
    }

    int taskOf(Interval interval) {
        return taskOfInterval.get(interval.index());
    }

    /** {@code min <= start(after) - end(before) <= max}, if both are present. */
    Constraint of(Lag lag) {
        return on(
                choices.get(lag.before()).task().before(choices.get(lag.after()).task(), lag),
                lag.before(),
                lag.after());
    }

    /** The task's own constraint: its modes, and its pin. */
    Constraint of(int task) {
        Interval own = choices.get(task).task();
        return on(
                formulation.shop.pin(task).stream()
                        .boxed()
                        .flatMap(pin -> Stream.of(
                                own.start().plus(-pin), own.start().times(-1).plus(pin)))
                        .map(slack -> new Row(own.presence(), slack))
                        .toList(),
                task);
    }

    /** Rows on some tasks, passed on to their modes at once, so that one sweep runs down a whole chain of lags. */
    Constraint on(List<Row> rows, Integer... tasks) {
        List<Integer> involved = List.of(tasks);
        return narrowed -> {
            suspects = involved;
            long before = narrowed.changes();
            rows.forEach(row -> row.propagate(narrowed));
            if (tasks.length == 1 || narrowed.changes() != before) {
                involved.forEach(task -> choices.get(task).propagate(narrowed));
            }
            suspects = List.of();
        };
    }

    /** The earliest start and the latest end of each mode that is left. */
    long[] bounds() {
        return choices.stream()
                .flatMap(choice -> choice.left(domains).stream())
                .map(Choice.Option::interval)
                .flatMapToLong(own -> LongStream.of(domains.min(own.start()), domains.max(own.end())))
                .toArray();
    }
}
