package org.nomdd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** The schedule that a search follows, and the cuts that keep parts of it. */
final class Guide<V extends Domain> {
    static final int ABSENT = -1;

    final int[] modes;
    final long[] starts;
    final long[] ends;

    /** By task, all the tasks that lags tie it to, directly or not, and itself. */
    final List<List<Integer>> routings = new ArrayList<>();

    private final ShopVariables<V> variables;
    private final Map<V, Integer> taskOfStart = new HashMap<>();
    private boolean exists;

    Guide(Shop shop, ShopVariables<V> variables) {
        this.variables = variables;
        modes = new int[variables.tasks().size()];
        starts = new long[modes.length];
        ends = new long[modes.length];
        for (int task = 0; task < modes.length; task++) {
            taskOfStart.put(variables.tasks().get(task).start(), task);
            for (Interval<V> mode : variables.modes().get(task)) {
                taskOfStart.put(mode.start(), task);
            }
            routings.add(new ArrayList<>(List.of(task)));
        }
        shop.lags().forEach(lag -> join(lag.before(), lag.after()));
    }

    private void join(int one, int other) {
        boolean larger = routings.get(one).size() >= routings.get(other).size();
        List<Integer> kept = routings.get(larger ? one : other);
        List<Integer> moved = routings.get(larger ? other : one);
        if (!kept.get(0).equals(moved.get(0))) {
            kept.addAll(moved);
            moved.forEach(task -> routings.set(task, kept));
        }
    }

    boolean exists() {
        return exists;
    }

    void follow(Schedule schedule) {
        exists = true;
        Arrays.fill(modes, ABSENT);
        for (Placement at : schedule.sequence()) {
            modes[at.task()] = schedule.mode(at.task());
            starts[at.task()] = at.start();
            ends[at.task()] = at.end();
        }
        variables.pairs().follow(this::startPlusEnd, this::runs);
    }

    private int task(Interval<V> interval) {
        return Objects.requireNonNull(taskOfStart.get(interval.start()));
    }

    private long startPlusEnd(Interval<V> interval) {
        return starts[task(interval)] + ends[task(interval)];
    }

    private boolean runs(Interval<V> interval) {
        int task = task(interval);
        return modes[task] != ABSENT
                && (interval.presence().equals(variables.tasks().get(task).presence())
                        || interval.presence()
                                .equals(variables
                                        .modes()
                                        .get(task)
                                        .get(modes[task])
                                        .presence()));
    }

    /** The task keeps its mode, or stays absent. */
    Cut<V> mode(int task) {
        return modes[task] == ABSENT
                ? Cut.of(variables.tasks().get(task).presence(), false)
                : Cut.of(variables.modes().get(task).get(modes[task]).presence(), true);
    }

    /** The task keeps its mode, and starts no earlier. */
    Stream<Cut<V>> notEarlier(int task) {
        return modes[task] == ABSENT
                ? Stream.of(mode(task))
                : Stream.of(mode(task), new Cut<>(variables.tasks().get(task).start(), true, starts[task]));
    }

    /** The task keeps its mode, and its times but for a shift. */
    Stream<Cut<V>> placement(int task, long shift) {
        Interval<V> own = variables.tasks().get(task);
        return modes[task] == ABSENT
                ? Stream.of(mode(task))
                : Stream.of(
                        mode(task),
                        new Cut<>(own.start(), true, starts[task] + shift),
                        new Cut<>(own.start(), false, starts[task] + shift),
                        new Cut<>(own.end(), true, ends[task] + shift),
                        new Cut<>(own.end(), false, ends[task] + shift));
    }

    /** The pairs without a free task keep their order. */
    Stream<Cut<V>> orders(BitSet free) {
        return variables.pairs().pairs.stream()
                .filter(pair -> !free.get(task(pair.first())) && !free.get(task(pair.second())))
                .filter(pair -> runs(pair.first()) && runs(pair.second()))
                .map(pair -> Cut.of(pair.firstIsEarlier(), startPlusEnd(pair.first()) <= startPlusEnd(pair.second())));
    }
}
