package org.nomdd.cli.instance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop.Lag;
import org.nomdd.network.ShopSchedule;

/**
 * The machines, what can run on each, and the lags between tasks. A schedule places modes, by their index here. They
 * are listed task by task, so where no task has a choice of machine, a task and its mode have the same index.
 */
public final class Layout {
    /**
     * A machine.
     *
     * @param name what the file calls it; empty if the file names no machine
     * @param breaks when it stands still
     */
    public record Station(String name, Breaks breaks) {}

    /**
     * One way to run a task.
     *
     * @param task the task's index
     * @param machine the machine's index
     * @param work the task, with its durations on that machine
     */
    public record Mode(int task, int machine, Task work) {}

    private final List<Station> machines;
    private final List<Mode> modes;
    private final List<Lag> lags;
    private final List<List<Integer>> modesOn = new ArrayList<>();
    private final int[] firstMode;
    private final int[] placeOnMachine;

    /** Each task needs a mode, and the modes must be in the order of their tasks. */
    public Layout(List<Station> machines, List<Mode> modes, List<Lag> lags) {
        this.machines = List.copyOf(machines);
        this.modes = List.copyOf(modes);
        this.lags = List.copyOf(lags);
        machines.forEach(machine -> modesOn.add(new ArrayList<>()));
        firstMode = new int[modes.isEmpty() ? 1 : modes.get(modes.size() - 1).task() + 2];
        placeOnMachine = new int[modes.size()];
        for (int mode = 0; mode < modes.size(); mode++) {
            List<Integer> neighbours = modesOn.get(modes.get(mode).machine());
            placeOnMachine[mode] = neighbours.size();
            neighbours.add(mode);
            firstMode[modes.get(mode).task() + 1] = mode + 1;
        }
    }

    static Layout single(String name, Problem problem) {
        List<Mode> modes = IntStream.range(0, problem.tasks().size())
                .mapToObj(task -> new Mode(task, 0, problem.tasks().get(task)))
                .toList();
        return new Layout(List.of(new Station(name, problem.breaks())), modes, List.of());
    }

    Layout with(UnaryOperator<Task> tasks, UnaryOperator<Breaks> breaks) {
        return new Layout(
                machines.stream()
                        .map(machine -> new Station(machine.name(), breaks.apply(machine.breaks())))
                        .toList(),
                modes.stream()
                        .map(mode -> new Mode(mode.task(), mode.machine(), tasks.apply(mode.work())))
                        .toList(),
                lags);
    }

    public List<Station> machines() {
        return machines;
    }

    /** Whether the file names its machines. If not, there is only one. */
    public boolean isNamed() {
        return machines.isEmpty() || !machines.get(0).name().isEmpty();
    }

    public List<Mode> modes() {
        return modes;
    }

    /** The lags between tasks, by the tasks' indices. */
    public List<Lag> lags() {
        return lags;
    }

    public List<Integer> modesOf(int task) {
        return IntStream.range(firstMode[task], firstMode[task + 1]).boxed().toList();
    }

    public List<Integer> modesOn(int machine) {
        return Collections.unmodifiableList(modesOn.get(machine));
    }

    public int taskOf(int mode) {
        return modes.get(mode).task();
    }

    public Station machineOf(int mode) {
        return machines.get(modes.get(mode).machine());
    }

    /** The placement of the mode in which the task runs, if it does. */
    public Optional<Placement> placement(Schedule schedule, int task) {
        return modesOf(task).stream()
                .flatMap(mode -> schedule.placement(mode).stream())
                .findFirst();
    }

    /** The mode's index in {@link #modesOn}, and so in its machine's problem. */
    int placeOnMachine(int mode) {
        return placeOnMachine[mode];
    }

    /** The schedule machine by machine, as core states it. */
    public ShopSchedule split(Schedule schedule) {
        List<List<Placement>> placed = Stream.<List<Placement>>generate(ArrayList::new)
                .limit(machines.size())
                .toList();
        schedule.sequence()
                .forEach(at -> placed.get(modes.get(at.task()).machine())
                        .add(new Placement(placeOnMachine[at.task()], at.start(), at.end())));
        return new ShopSchedule(placed.stream().map(Schedule::of).toList());
    }

    /** The reverse of {@link #split}. */
    public Schedule join(ShopSchedule schedule) {
        List<Placement> placements = new ArrayList<>();
        for (int mode = 0; mode < modes.size(); mode++) {
            Optional<Placement> at =
                    schedule.machines().get(modes.get(mode).machine()).placement(placeOnMachine[mode]);
            if (at.isPresent()) {
                placements.add(new Placement(mode, at.get().start(), at.get().end()));
            }
        }
        return Schedule.of(placements);
    }
}
