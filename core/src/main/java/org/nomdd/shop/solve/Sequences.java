package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/**
 * A schedule that a search changes in place: each operation's mode, its neighbours on its machine, and its times. Each
 * machine is a ring through a node of its own, numbered after the operations.
 */
final class Sequences {
    final Operations operations;
    final int[] next;
    final int[] previous;
    final long[] start;
    final long[] end;

    /** Null for an operation that does not run. */
    final @Nullable Alternative[] modes;

    /** Nothing runs yet. */
    Sequences(Operations operations) {
        this.operations = operations;
        next = new int[operations.size + operations.machines];
        Arrays.setAll(next, node -> node);
        previous = next.clone();
        start = new long[operations.size];
        end = new long[operations.size];
        modes = new Alternative[operations.size];
    }

    static Sequences of(Operations operations, Schedule schedule) {
        Sequences sequences = new Sequences(operations);
        for (Placement placement : schedule.sequence()) {
            int op = placement.task();
            Alternative mode = operations.modes[op][schedule.mode(op)];
            sequences.put(op, mode, sequences.previous[sequences.ring(mode.machine)]);
            sequences.start[op] = placement.start();
            sequences.end[op] = placement.end();
        }
        return sequences;
    }

    int ring(int machine) {
        return operations.size + machine;
    }

    boolean isOperation(int node) {
        return node < modes.length;
    }

    boolean runs(int op) {
        return modes[op] != null;
    }

    /** The mode of an operation that runs. */
    Alternative mode(int op) {
        return Objects.requireNonNull(modes[op]);
    }

    /** Takes the operation from where it is, and puts it after another node; without a mode, leaves it out. */
    void put(int op, @Nullable Alternative mode, int after) {
        next[previous[op]] = next[op];
        previous[next[op]] = previous[op];
        modes[op] = mode;
        previous[op] = mode == null ? op : after;
        next[op] = mode == null ? op : next[after];
        next[previous[op]] = op;
        previous[next[op]] = op;
    }

    void copyFrom(Sequences other) {
        System.arraycopy(other.next, 0, next, 0, next.length);
        System.arraycopy(other.previous, 0, previous, 0, next.length);
        System.arraycopy(other.modes, 0, modes, 0, modes.length);
        System.arraycopy(other.start, 0, start, 0, modes.length);
        System.arraycopy(other.end, 0, end, 0, modes.length);
    }

    Schedule schedule() {
        List<Placement> placements = new ArrayList<>();
        for (int machine = 0; machine < operations.machines; machine++) {
            for (int op = next[ring(machine)]; isOperation(op); op = next[op]) {
                placements.add(new Placement(op, start[op], end[op]));
            }
        }
        return Schedule.of(placements, op -> mode(op).index);
    }
}
