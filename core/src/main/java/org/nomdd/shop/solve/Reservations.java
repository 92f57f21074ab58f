package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;

/**
 * Keeps {@link Dispatch} from placing an operation where it would delay a pinned one: it waits until that is placed.
 */
final class Reservations {
    private final Operations operations;

    /** By machine, and then by resource after those, the pinned operations that are not yet placed, by start. */
    private final Map<Integer, Deque<Integer>> pinned = new HashMap<>();

    /** By pinned operation, those that wait for it. */
    private final NavigableMap<Integer, List<Integer>> heldBack = new TreeMap<>();

    /** The pinned operations that are placed or given up. */
    private final BitSet done = new BitSet();

    Reservations(Operations operations) {
        this.operations = operations;
        IntStream.range(0, operations.size)
                .filter(op -> pin(op) < Times.LATEST && !operations.optional[op])
                .boxed()
                .sorted(Comparator.comparingLong(this::pin))
                .forEach(op -> places(op, operations.modes[op][0])
                        .forEach(place -> pinned.computeIfAbsent(place, any -> new ArrayDeque<>())
                                .add(op)));
    }

    private long pin(int op) {
        return operations.modes[op][0].latestStart;
    }

    private IntStream places(int op, Alternative mode) {
        return IntStream.concat(
                IntStream.of(mode.machine),
                IntStream.range(operations.firstUse[op], operations.firstUse[op + 1])
                        .map(use -> operations.machines + operations.resource[use]));
    }

    /** Whether the operation, ending then, must wait. It is then returned by {@link #release} or {@link #giveUp}. */
    boolean holdsBack(int op, Alternative mode, long end) {
        for (int place : pinned.isEmpty() ? new int[0] : places(op, mode).toArray()) {
            Deque<Integer> due = pinned.getOrDefault(place, new ArrayDeque<>());
            while (!due.isEmpty() && done.get(due.element())) {
                due.remove();
            }
            int next = due.isEmpty() ? op : due.element();
            long free = place == mode.machine && next != op
                    ? mode.station.afterSetup(end, mode.station.setup(mode, operations.modes[next][0]))
                    : end;
            if (pin(next) < Math.min(free, pin(op))) {
                heldBack.computeIfAbsent(next, any -> new ArrayList<>()).add(op);
                return true;
            }
        }
        return false;
    }

    /** The operations that waited for this one, which has been placed. */
    List<Integer> release(int op) {
        done.set(op);
        return Objects.requireNonNullElse(heldBack.remove(op), List.of());
    }

    /** For when all that is left waits: the operations that waited for the earliest pin, which they will delay. */
    List<Integer> giveUp() {
        return release(Collections.min(heldBack.keySet(), Comparator.comparingLong(this::pin)));
    }
}
