package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nomdd.ortools.read.Floors.Floor;
import org.nomdd.ortools.rows.Line;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.Slot;

/** One term's floors by clock and condition, so that each of many tasks finds its own without a pass over all. */
final class FloorTable {
    private static final int NONE = Integer.MAX_VALUE;

    private record Key(int clock, int condition) {}

    private final Map<Key, List<Floor>> table = new HashMap<>();

    FloorTable(List<Floor> under, Floors floors) {
        for (Floor floor : under) {
            int clock = floors.clocksIn(floor.bound()).stream().findFirst().orElse(NONE);
            for (int condition : floor.conditions().isEmpty() ? List.of(NONE) : floor.conditions()) {
                Lists.at(table, new Key(clock, condition)).add(floor);
            }
        }
    }

    /** The lines that the term is at least while the task is present and the given literals hold. */
    List<Line> lines(Slot mode, Set<Integer> given) {
        List<Integer> clocks = new ArrayList<>(mode.clocks());
        List<Integer> conditions = new ArrayList<>(mode.consequences());
        clocks.add(NONE);
        conditions.add(NONE);
        conditions.addAll(given);
        return clocks.stream()
                .flatMap(clock -> conditions.stream()
                        .flatMap(condition -> table.getOrDefault(new Key(clock, condition), List.of()).stream()))
                .filter(floor -> floor.conditions().stream()
                        .allMatch(literal -> given.contains(literal) || mode.implies(literal)))
                .map(floor -> mode.under(floor.bound()))
                .toList();
    }
}
