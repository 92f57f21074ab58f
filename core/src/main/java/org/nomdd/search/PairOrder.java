package org.nomdd.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Setups;

/**
 * The pair search. It takes the pair that is long, tight and often in conflict, and orders it as the best schedule
 * does; before there is one, the way that leaves more slack. Whether its tasks run is decided first, likewise. The pair
 * of the last failure goes before all others.
 */
public final class PairOrder<V extends Domain> {
    private static final double DECAY = 0.999;

    /** Two tasks of one machine, and the Boolean that orders them. */
    public record Pair<V extends Domain>(Interval<V> first, Interval<V> second, V firstIsEarlier) {
        /** Whether the order is unknown and may still matter. */
        boolean isOpen() {
            return firstIsEarlier.isOpen() && !first.isAbsent() && !second.isAbsent();
        }
    }

    final List<Pair<V>> pairs;
    private final Map<V, Integer> pairOf = new HashMap<>();
    private final Map<Interval<V>, Integer> numbers = new LinkedHashMap<>();
    private final int[] firsts;
    private final int[] seconds;
    private final double[] conflicts;

    /** By task, what {@link #next} has read from the host: far fewer reads than one for each pair. */
    private final double[] weights;

    private final long[] startMax;
    private final long[] endMin;

    private double increment = 1;
    private int lastConflict = -1;

    /** By task, {@code start + end} in the best schedule, which orders even tasks without length. */
    private long @Nullable [] best;

    private final Set<V> absentFromBest = new HashSet<>();

    public PairOrder(List<Pair<V>> pairs) {
        this.pairs = pairs;
        firsts = new int[pairs.size()];
        seconds = new int[pairs.size()];
        for (int k = 0; k < pairs.size(); k++) {
            pairOf.put(pairs.get(k).firstIsEarlier, k);
            firsts[k] = numbers.computeIfAbsent(pairs.get(k).first, unseen -> numbers.size());
            seconds[k] = numbers.computeIfAbsent(pairs.get(k).second, unseen -> numbers.size());
        }
        conflicts = new double[numbers.size()];
        Arrays.fill(conflicts, 1);
        weights = new double[conflicts.length];
        startMax = new long[conflicts.length];
        endMin = new long[conflicts.length];
    }

    /** The least time from each task's end to the start of each later one. Breaks only lengthen it. */
    public static long[][] gaps(int size, Optional<Setups> setups, IntToLongFunction leastDuration) {
        long[][] gaps = new long[size][size];
        setups.ifPresent(given -> {
            for (int from = 0; from < size; from++) {
                for (int to = 0; to < size; to++) {
                    gaps[from][to] = from == to ? 0 : given.between(from, to);
                }
            }
            // Where setups bind only neighbours, a task in between may be a short cut.
            for (int via = 0; via < size && given.rule() == Setups.Rule.NEXT; via++) {
                long length = Math.max(0, leastDuration.applyAsLong(via));
                for (long[] row : gaps) {
                    for (int to = 0; to < size; to++) {
                        row[to] = Math.min(row[to], row[via] + length + gaps[via][to]);
                    }
                }
            }
        });
        return gaps;
    }

    /** The next branch, or nothing once all pairs are ordered. */
    public Optional<Cut<V>> next() {
        if (lastConflict >= 0 && pairs.get(lastConflict).isOpen()) {
            return Optional.of(cut(lastConflict));
        }
        numbers.forEach((task, number) -> {
            weights[number] = task.isAbsent()
                    ? 0
                    : Math.sqrt(1.0 + Math.max(0, task.duration().min()));
            startMax[number] = task.start().max();
            endMin[number] = task.end().min();
        });
        int chosen = -1;
        double highest = 0;
        for (int k = 0; k < firsts.length; k++) {
            double urgency = urgency(firsts[k], seconds[k]);
            if (urgency > highest && pairs.get(k).firstIsEarlier.isOpen()) {
                chosen = k;
                highest = urgency;
            }
        }
        return chosen < 0 ? Optional.empty() : Optional.of(cut(chosen));
    }

    /** The branch for the pair with this Boolean, if it is open. */
    public Optional<Cut<V>> on(V order) {
        return Optional.ofNullable(pairOf.get(order))
                .filter(k -> pairs.get(k).isOpen())
                .map(this::cut);
    }

    private Cut<V> cut(int pair) {
        Interval<V> a = pairs.get(pair).first;
        Interval<V> b = pairs.get(pair).second;
        for (V runs : List.of(a.presence(), b.presence())) {
            if (runs.isOpen() && runs.takesCuts()) {
                return Cut.of(runs, !absentFromBest.contains(runs));
            }
        }
        return Cut.of(
                pairs.get(pair).firstIsEarlier,
                best != null ? best[firsts[pair]] <= best[seconds[pair]] : a.slackBefore(b) >= b.slackBefore(a));
    }

    /** Positive unless a task is absent. */
    private double urgency(int a, int b) {
        double room = 1.0 + Math.max(0, Math.max(startMax[b] - endMin[a], startMax[a] - endMin[b]));
        return (conflicts[a] + conflicts[b]) * weights[a] * weights[b] / room;
    }

    /**
     * A failure under a branch on this variable. If the host cannot name the tasks in conflict, that pair is blamed.
     */
    public void onFailure(@Nullable V decided, Optional<List<Interval<V>>> culprits) {
        Integer pair = pairOf.get(decided);
        culprits.ifPresent(
                tasks -> tasks.forEach(task -> conflicts[Objects.requireNonNull(numbers.get(task))] += increment));
        if (pair != null) {
            lastConflict = pair;
            if (culprits.isEmpty()) {
                conflicts[firsts[pair]] += increment;
                conflicts[seconds[pair]] += increment;
            }
        }
        increment /= DECAY;
        if (increment > 1e100) {
            Arrays.setAll(conflicts, task -> Math.max(1e-100, conflicts[task] / increment));
            increment = 1;
        }
    }

    /** The host stands at its best schedule. */
    public void onSolution() {
        follow(task -> task.start().min() + task.end().min(), task -> !task.isAbsent());
    }

    void follow(ToLongFunction<Interval<V>> startPlusEnd, Predicate<Interval<V>> runs) {
        long[] places = new long[conflicts.length];
        absentFromBest.clear();
        numbers.forEach((task, number) -> {
            places[number] = startPlusEnd.applyAsLong(task);
            if (!runs.test(task)) {
                absentFromBest.add(task.presence());
            }
        });
        best = places;
        lastConflict = -1;
    }
}
