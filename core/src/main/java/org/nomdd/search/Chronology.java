package org.nomdd.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nomdd.model.Schedule;

/**
 * A complete branching over modes and times, with no variable for a pair. It places the task that can start first, and
 * among equals the one that is earlier in the guide. A task that was refused at a time lets others go first.
 */
final class Chronology<V extends Domain> {
    private final ShopVariables<V> variables;
    private final Guide<V> guide;

    /** By task: the mode to try first, the start to wait for, and the rank among tasks that can start together. */
    private final int[] modes;

    private final long[] waits;
    private final long[] ranks;

    /** By task, the batch that it is in. One batch is placed whole before the next. */
    private final long[] batches;

    /** By task, the start that was last tried. */
    private final long[] tried;

    Chronology(ShopVariables<V> variables, Guide<V> guide) {
        this.variables = variables;
        this.guide = guide;
        modes = new int[variables.tasks().size()];
        waits = new long[modes.length];
        ranks = new long[modes.length];
        batches = new long[modes.length];
        tried = new long[modes.length];
    }

    /** Takes the guide's modes and order, and waits for its starts or not. */
    void follow(boolean waitsForStarts) {
        Arrays.fill(tried, Long.MIN_VALUE);
        Arrays.fill(batches, 0);
        for (int task = 0; task < modes.length; task++) {
            modes[task] = guide.modes[task];
            waits[task] = guide.exists() && waitsForStarts ? guide.starts[task] : Long.MIN_VALUE;
            ranks[task] = guide.exists()
                    ? guide.starts[task]
                    : variables.tasks().get(task).start().max();
        }
    }

    /** Places one routing after another, in the order in which they end in this schedule. */
    void batchRoutings(Schedule schedule) {
        Map<Integer, Long> ends = new HashMap<>();
        IntUnaryOperator routing = task -> guide.routings.get(task).get(0);
        schedule.sequence().forEach(at -> ends.merge(routing.applyAsInt(at.task()), at.end(), Math::max));
        Arrays.setAll(batches, task -> ends.getOrDefault(routing.applyAsInt(task), 0L));
    }

    /** Departs from the guide for this task, by up to a few times its length. */
    void perturb(int task, Random random) {
        long length = 1 + guide.ends[task] - guide.starts[task];
        ranks[task] += (long) (2 * length * random.nextGaussian());
        if (waits[task] > Long.MIN_VALUE) {
            waits[task] += (long) (length * random.nextGaussian() / 2);
        }
        if (modes[task] == Guide.ABSENT || random.nextInt(4) == 0) {
            modes[task] = random.nextInt(variables.modes().get(task).size());
        }
    }

    /** A branch on the first open mode. */
    Optional<Cut<V>> nextMode() {
        return IntStream.range(0, modes.length)
                .mapToObj(this::mode)
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The next branch, or nothing once the schedule is fixed. */
    Optional<Cut<V>> next() {
        int chosen = -1;
        long first = Long.MAX_VALUE;
        for (int task = 0; task < modes.length; task++) {
            if ((chosen < 0 || batches[task] <= batches[chosen]) && isOpen(task)) {
                long time = target(task);
                if (chosen < 0
                        || batches[task] < batches[chosen]
                        || time < first
                        || (time == first && ranks[task] < ranks[chosen])) {
                    chosen = task;
                    first = time;
                }
            }
        }
        return chosen < 0 ? Optional.empty() : Optional.of(place(chosen));
    }

    private boolean isOpen(int task) {
        Interval<V> own = variables.tasks().get(task);
        return !own.isAbsent()
                && (own.start().isOpen() || own.end().isOpen() || mode(task).isPresent());
    }

    /** To try the very next start after a refused one would mostly fail in the same way. */
    private long target(int task) {
        Interval<V> own = variables.tasks().get(task);
        long first = own.start().min();
        long wanted = first == tried[task] + 1 ? first + own.duration().min() / 2 : Math.max(first, waits[task]);
        return wanted <= own.start().max() ? wanted : first;
    }

    private Cut<V> place(int task) {
        Interval<V> own = variables.tasks().get(task);
        // The times of a task that may be absent cannot be cut: a solution without it would be on both sides.
        return mode(task).orElseGet(() -> {
            if (!own.start().isOpen()) {
                return Cut.towards(
                        own.end(),
                        own.start().min() == waits[task]
                                ? guide.ends[task]
                                : own.end().min());
            }
            Cut<V> cut = Cut.towards(own.start(), target(task));
            tried[task] = cut.atLeast() ? Long.MIN_VALUE : cut.value();
            return cut;
        });
    }

    private Optional<Cut<V>> mode(int task) {
        V runs = variables.tasks().get(task).presence();
        if (runs.isOpen()) {
            return Optional.of(Cut.of(runs, modes[task] != Guide.ABSENT));
        }
        List<Interval<V>> own = variables.modes().get(task);
        for (int k = 0; k < own.size(); k++) {
            V chosen = own.get((Math.max(0, modes[task]) + k) % own.size()).presence();
            if (chosen.isOpen()) {
                return Optional.of(Cut.of(chosen, true));
            }
        }
        return Optional.empty();
    }
}
