package org.nomdd.shop.solve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Builds the {@link PathNetwork}s of parallel machines, for independent operations whose costs never fall with time.
 *
 * <p>They keep the best schedule that has the least sum of ends, and among those the fewest pairs out of the order of
 * their indices. In it nothing starts later than it must, no two neighbours gain by changing places, and no machine's
 * last operation could end sooner on another. They also drop what the prices show to be too dear, with a bound on the
 * rest of a path that ignores the order.
 */
final class PathNetworks {
    /** The most pairs of a mode and a time in one network, and the most arcs in all. */
    private static final int MOST_NODES = 1 << 22;

    private static final int MOST_ARCS = 1 << 23;
    private static final int BYTES_PER_ARC = 16;

    /** Scaled costs and prices stay below this, so that no sum along a path overflows. */
    static final long LIMIT = 1L << 38;

    private final Operations operations;
    private final Meter meter;
    private final List<List<Integer>> alike;
    private final long origin;
    private final long unit;

    /** The number of units up to the horizon, and one. */
    private final long times;

    private long arcs;

    PathNetworks(Operations operations, Meter meter) {
        this.operations = operations;
        this.meter = meter;
        alike = operations.likeMachines();
        origin = operations.allModes().mapToLong(mode -> mode.release).min().orElseThrow();
        unit = operations
                .allModes()
                .flatMap(mode ->
                        Stream.of(mode.duration, mode.release - origin, mode.station.breaks.isEmpty() ? 0L : 1L))
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValueExact();
        times = (horizon() - origin) / unit + 1;
    }

    /** Whether the shop is of that kind. */
    static boolean suit(Operations operations) {
        return operations.isIndependent()
                && operations.formulation.jobCosts.isEmpty()
                && !operations.hasMaxima()
                && !operations.waitingPays
                && operations.allModes().allMatch(mode -> mode.duration > 0 && !mode.station.hasSetups())
                && Arrays.stream(operations.modes)
                        .allMatch(modes -> Arrays.stream(modes)
                                        .mapToInt(mode -> mode.machine)
                                        .distinct()
                                        .count()
                                == modes.length);
    }

    /**
     * Where every operation can go anywhere at the same cost, a last one ends at C only if it could end no sooner on
     * any other machine. Adding that up, {@code m C <= m (last release) + all work + (m - 1) (longest duration)}.
     */
    private long horizon() {
        boolean isOpen = Arrays.stream(operations.modes)
                .allMatch(modes -> modes.length == operations.machines
                        && Arrays.stream(modes)
                                .allMatch(mode -> mode.station.breaks.isEmpty()
                                        && mode.latestStart == Times.LATEST
                                        && mode.terms().equals(modes[0].terms())));
        LongSummaryStatistics longest = Arrays.stream(operations.modes)
                .mapToLong(modes -> modes[modes.length - 1].duration)
                .summaryStatistics();
        long released =
                operations.allModes().mapToLong(mode -> mode.release).max().orElseThrow();
        long packed = Math.max(origin, operations.formulation.horizon());
        return isOpen
                ? Math.min(
                        packed,
                        released + (longest.getSum() - longest.getMax()) / operations.machines + longest.getMax())
                : packed;
    }

    /** The networks for schedules that cost less than the cutoff; {@link Budget.Full} if they are too large. */
    List<PathNetwork> build(long[] prices, long cutoff, Budget.Account memory) {
        List<Alternative[]> modes = alike.stream()
                .map(machines -> IntStream.range(0, operations.size)
                        .mapToObj(op -> operations.modeOn(op, machines.get(0)))
                        .toArray(Alternative[]::new))
                .toList();
        if ((double) times * operations.size > MOST_NODES
                || operations
                        .allModes()
                        .anyMatch(mode ->
                                Math.max(Math.abs(mode.costAt(origin)), Math.abs(mode.costAt(origin + times * unit)))
                                                * PathNetwork.SCALE
                                        > (double) LIMIT)) {
            throw new Budget.Full();
        }
        memory.reserve(
                times * (Long.BYTES * (long) alike.size() + (Long.BYTES + Integer.BYTES) * (long) operations.size));
        List<long[]> rests = modes.stream().map(own -> rests(own, prices)).toList();
        long slack = (cutoff - 1) * PathNetwork.SCALE;
        for (int op = 0; op < prices.length; op++) {
            slack -= operations.optional[op]
                    ? Math.min(prices[op], operations.absenceCost[op] * PathNetwork.SCALE)
                    : prices[op];
        }
        for (int k = 0; k < alike.size(); k++) {
            slack -= alike.get(k).size() * rests.get(k)[0];
        }
        arcs = 0;
        List<PathNetwork> networks = new ArrayList<>();
        for (int k = 0; k < alike.size(); k++) {
            networks.add(new Builder(modes.get(k), prices, rests.get(k), rests.get(k)[0] + slack)
                    .build(alike.get(k), memory));
        }
        return networks;
    }

    /**
     * By time, the least value of a path from then on, if any operation may follow any other, and breaks are ignored.
     */
    private long[] rests(@Nullable Alternative[] modes, long[] prices) {
        long[] rest = new long[(int) times + 1];
        for (int time = rest.length - 2; time >= 0; time--) {
            meter.add(4L * modes.length);
            rest[time] = rest[time + 1];
            for (int op = 0; op < modes.length; op++) {
                Alternative mode = modes[op];
                long end = mode == null ? Times.LATEST : origin + time * unit + mode.duration;
                if (mode != null && end - mode.duration >= mode.release && index(end) < times) {
                    rest[time] = Math.min(rest[time], cost(mode, end) - prices[op] + rest[(int) index(end)]);
                }
            }
        }
        return rest;
    }

    private long index(long time) {
        return (time - origin) / unit;
    }

    private static long cost(Alternative mode, long end) {
        return PathNetwork.SCALE * (long) mode.costAt(end);
    }

    /** Adds nodes in order of time. Until then a node is known by its key: its time's index, and its operation. */
    private final class Builder {
        private final @Nullable Alternative[] modes;
        private final long[] prices;
        private final long[] rest;
        private final long limit;

        /** By key, the least value of a path that ends there. */
        private final long[] value;

        private final IntList heads = new IntList();

        Builder(@Nullable Alternative[] modes, long[] prices, long[] rest, long limit) {
            this.modes = modes;
            this.prices = prices;
            this.rest = rest;
            this.limit = limit;
            value = new long[(int) times * modes.length];
            Arrays.fill(value, Times.NEVER);
        }

        PathNetwork build(List<Integer> machines, Budget.Account memory) {
            int size = modes.length;
            int[] ids = new int[value.length];
            IntList keys = new IntList();
            IntList firsts = new IntList();
            keys.add(0);
            firsts.add(0);
            extend(-1, origin, 0);
            for (int key = 0; key < value.length; key++) {
                if (value[key] < Times.NEVER) {
                    ids[key] = keys.size;
                    keys.add(key);
                    firsts.add(heads.size);
                    extend(key % size, origin + key / size * unit, value[key]);
                    int added = heads.size - firsts.items[firsts.size - 1];
                    memory.reserve((long) BYTES_PER_ARC * (4 + added));
                    arcs += added;
                    if (arcs > MOST_ARCS) {
                        throw new Budget.Full();
                    }
                }
            }
            firsts.add(heads.size);
            int[] ops = keys.stream().map(key -> key % size).toArray();
            long[] ends =
                    keys.stream().mapToLong(key -> origin + key / size * unit).toArray();
            long[] costs = IntStream.range(0, ops.length)
                    .mapToLong(node -> node == 0 ? 0 : cost(Objects.requireNonNull(modes[ops[node]]), ends[node]))
                    .toArray();
            return new PathNetwork(
                    machines,
                    ops,
                    ends,
                    costs,
                    firsts.stream().toArray(),
                    heads.stream().map(key -> ids[key]).toArray());
        }

        private void extend(int last, long free, long before) {
            meter.add(16L * modes.length);
            for (int op = 0; op < modes.length; op++) {
                Alternative mode = modes[op];
                long end = mode == null || op == last || !mode.fits(free) ? Times.LATEST : mode.endFrom(free);
                if (mode != null && end < Times.LATEST && index(end) < times) {
                    long total = before + cost(mode, end) - prices[op];
                    if (total + rest[(int) index(end)] <= limit && (last < 0 || !gainBySwapping(last, free, op, end))) {
                        int key = (int) index(end) * modes.length + op;
                        value[key] = Math.min(value[key], total);
                        heads.add(key);
                    }
                }
            }
        }

        private boolean gainBySwapping(int first, long firstEnd, int second, long secondEnd) {
            Alternative one = Objects.requireNonNull(modes[first]);
            Alternative other = Objects.requireNonNull(modes[second]);
            long start = one.station.breaks.begin(firstEnd, one.duration);
            long otherEnd = other.endFrom(start);
            long oneEnd = one.endFrom(otherEnd);
            if (oneEnd > secondEnd || !other.fits(start) || !one.fits(otherEnd)) {
                return false;
            }
            long saving = cost(one, firstEnd) + cost(other, secondEnd) - cost(one, oneEnd) - cost(other, otherEnd);
            long sooner = firstEnd + secondEnd - oneEnd - otherEnd;
            return saving != 0 ? saving > 0 : sooner != 0 ? sooner > 0 : second < first;
        }
    }
}
