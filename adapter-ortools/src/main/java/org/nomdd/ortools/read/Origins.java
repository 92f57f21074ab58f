package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.network.Disjunctive;
import org.nomdd.ortools.rows.Lists;

/**
 * Which tasks of the model's no-overlaps the modes of a shop stand for. A mode stands for one task and for its copies
 * on resources. A task of a pool has a mode on each like machine, and a task that was read as a break has none.
 */
public final class Origins {
    private record Origin(Disjunctive machine, int task) {}

    private record ModeIndex(int task, int mode) {}

    private final Map<ModeIndex, List<Origin>> origins = new HashMap<>();
    private final Map<Origin, List<ModeIndex>> modes = new HashMap<>();
    private final Map<Disjunctive, List<Placement>> breaks = new HashMap<>();

    Origins() {}

    /** A mode's own task comes before its copies. */
    void add(int task, int mode, Disjunctive machine, int position) {
        ModeIndex index = new ModeIndex(task, mode);
        Origin origin = new Origin(machine, position);
        if (!origins.containsKey(index)) {
            Lists.at(modes, origin).add(index);
        }
        Lists.at(origins, index).add(origin);
    }

    void addBreak(Disjunctive machine, Placement at) {
        Lists.at(breaks, machine).add(at);
    }

    List<Schedule> split(Shop shop, Schedule schedule, List<Disjunctive> machines) {
        Map<Disjunctive, List<Placement>> placed = new HashMap<>();
        breaks.forEach((machine, fixed) -> Lists.at(placed, machine).addAll(fixed));
        for (Placement at : schedule.sequence()) {
            ModeIndex mode = new ModeIndex(
                    at.task(), shop.mode(schedule, at.task()).orElseThrow().index());
            for (Origin origin : origins.getOrDefault(mode, List.of())) {
                Lists.at(placed, origin.machine).add(new Placement(origin.task, at.start(), at.end()));
            }
        }
        return machines.stream()
                .map(machine -> Schedule.of(placed.getOrDefault(machine, List.of())))
                .toList();
    }

    /** Nothing if a task runs twice. In order of their starts, the tasks of a pool take the machine first free. */
    Optional<Schedule> join(Shop shop, List<Schedule> byMachine, List<Disjunctive> machines) {
        List<Placement> placements = new ArrayList<>();
        Map<Integer, List<ModeIndex>> choices = new HashMap<>();
        for (int machine = 0; machine < machines.size(); machine++) {
            for (Placement at : byMachine.get(machine).sequence()) {
                List<ModeIndex> own = modes.get(new Origin(machines.get(machine), at.task()));
                if (own != null) {
                    if (choices.put(own.get(0).task, own) != null) {
                        return Optional.empty();
                    }
                    placements.add(new Placement(own.get(0).task, at.start(), at.end()));
                }
            }
        }
        placements.sort(Comparator.comparingLong(Placement::start));
        Map<Integer, Long> freeFrom = new HashMap<>();
        int[] chosen = new int[shop.tasks().size()];
        for (Placement at : placements) {
            Mode first = choices.getOrDefault(at.task(), List.of()).stream()
                    .map(index -> shop.modes(index.task).get(index.mode))
                    .min(Comparator.comparing(mode -> freeFrom.getOrDefault(mode.machine(), Long.MIN_VALUE)))
                    .orElseThrow();
            freeFrom.put(first.machine(), at.end());
            chosen[at.task()] = first.index();
        }
        return Optional.of(Schedule.of(placements, task -> chosen[task]));
    }
}
