package org.nomdd.shop;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.model.Cost;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * A shop and its objective, split by machine. A solution solves each {@link MachineProblem}, gives each present task
 * one mode, and keeps the shop's lags. It costs
 *
 * <pre>  the machines' objectives + the absence costs + the terms of the makespan and the greatest lateness.</pre>
 */
public final class Formulation {
    public final Shop shop;
    public final Objective objective;

    /** In the order of the shop's machines. */
    public final List<MachineProblem> machines;

    /** Raises an {@link IllegalArgumentException} unless the objective fits the shop. */
    public Formulation(Shop shop, Objective objective) {
        Machine.requireFit(objective, shop);
        this.shop = shop;
        this.objective = objective;
        machines = IntStream.range(0, shop.machines().size())
                .mapToObj(machine -> MachineProblem.of(shop, machine, objective))
                .toList();
    }

    /** What the task costs in this mode, by its end. It is a term of its machine's objective. */
    public Cost cost(Mode mode) {
        List<Cost> costs = machines.get(mode.machine()).objective().costs();
        return costs.isEmpty() ? Cost.zero() : costs.get(mode.position());
    }

    /** What it costs to leave the task out. */
    public long absenceCost(int task) {
        return objective.absenceCosts().isEmpty() ? 0 : objective.absenceCosts().get(task);
    }

    /** From when the task's lateness counts, if it does. */
    public OptionalLong due(int task) {
        long due = objective.dueDates().isEmpty()
                ? Objective.NO_DUE_DATE
                : objective.dueDates().get(task);
        return due == Objective.NO_DUE_DATE ? OptionalLong.empty() : OptionalLong.of(due);
    }

    /** A time by which some best schedule has ended; beyond {@link Task#TIME_LIMIT} if none within it is known. */
    public long horizon() {
        return Horizon.of(shop, this::cost);
    }

    /** The tasks that may end last, which are those that no mandatory task must outlast. */
    public IntStream lastTasks() {
        BitSet outlasted = new BitSet();
        for (Lag lag : shop.lags()) {
            Task after = shop.tasks().get(lag.after());
            // On a cycle of such lags every task is left out, but then there is no schedule.
            if (!after.isOptional() && lag.min() + after.duration() > 0) {
                outlasted.set(lag.before());
            }
        }
        return IntStream.range(0, shop.tasks().size()).filter(task -> !outlasted.get(task));
    }

    /** What a schedule of the shop runs on each machine, as a schedule of that machine's problem. */
    public List<Schedule> split(Schedule schedule) {
        return shop.sequences(schedule).stream()
                .map(sequence -> Schedule.of(sequence.stream()
                        .map(at -> new Placement(
                                shop.mode(schedule, at.task()).orElseThrow().position(), at.start(), at.end()))
                        .toList()))
                .toList();
    }

    /** The reverse of {@link #split}; nothing if a task runs on two machines. */
    public Optional<Schedule> join(List<Schedule> byMachine) {
        List<Placement> placements = new ArrayList<>();
        int[] modes = new int[shop.tasks().size()];
        BitSet placed = new BitSet();
        for (int machine = 0; machine < byMachine.size(); machine++) {
            for (Placement at : byMachine.get(machine).sequence()) {
                Mode mode = machines.get(machine).modes().get(at.task());
                placements.add(new Placement(mode.task(), at.start(), at.end()));
                modes[mode.task()] = mode.index();
                placed.set(mode.task());
            }
        }
        return placed.cardinality() < placements.size()
                ? Optional.empty()
                : Optional.of(Schedule.of(placements, task -> modes[task]));
    }
}
