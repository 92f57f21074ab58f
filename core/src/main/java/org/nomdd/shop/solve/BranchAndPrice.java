package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.bound.RAlgorithm;
import org.nomdd.machine.Times;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.work.Meter;

/**
 * Proofs on parallel machines. With a price for each operation, as in {@link OperationPrices},
 *
 * <pre>  cost  &gt;=  sum of all prices  +  sum over the machines of their cheapest paths.</pre>
 *
 * At each node of a depth-first search the prices are tuned, starting from the parent's, and every arc whose reduced
 * cost exceeds the gap is dropped. It then branches on an operation's machine, its presence, or the window of its end.
 */
final class BranchAndPrice {
    /** The weight of the latest paths in the running means, which choose the branch. */
    private static final double MEMORY = 0.04;

    /**
     * A node's prices are tuned until so many steps in a row, and one for each few operations, close too little of its
     * gap.
     */
    private static final int PATIENCE = 60;

    private static final double PER_OPERATION = 0.3;
    private static final double PROGRESS = 0.02;

    /** The first step at a node aims to close this share of its gap. */
    private static final double STRIDE = 0.3;

    private static final int STEPS_PER_REDUCTION = 24;

    /** An operation's machine is in doubt if the mean paths put more than this share of it elsewhere. */
    private static final double FRACTIONAL = 0.15;

    /** What is left of the networks, which operations may still be absent, and the best prices with their bound. */
    private static final class Node {
        List<PathNetwork> networks;
        final BitSet optional;
        long[] prices;
        long bound;

        Node(List<PathNetwork> networks, BitSet optional, long[] prices, long bound) {
            this.networks = networks;
            this.optional = optional;
            this.prices = prices;
            this.bound = bound;
        }
    }

    /** Which nodes of the networks a branch keeps. */
    private interface Keeps {
        boolean test(int network, int op, long end);
    }

    private final Worker owner;
    private final Operations operations;
    private final Meter meter;
    private final int size;
    private final Deque<Node> open = new ArrayDeque<>();
    private long cutoff;
    private @Nullable Tuning current;
    private int solved;

    /** It offers the schedules that it finds to the owner. */
    BranchAndPrice(Worker owner, List<PathNetwork> networks, long[] prices, long cutoff) {
        this.owner = owner;
        this.cutoff = cutoff;
        operations = owner.operations;
        meter = owner.meter;
        size = operations.size;
        BitSet optional = new BitSet();
        IntStream.range(0, size).filter(op -> operations.optional[op]).forEach(optional::set);
        open.push(new Node(networks, optional, prices, -Times.NEVER));
    }

    boolean isFinished() {
        return open.isEmpty();
    }

    /** No schedule costs less, unless it is known already. */
    long bound() {
        return open.stream()
                .mapToLong(node -> -Math.floorDiv(-node.bound, PathNetwork.SCALE))
                .reduce(cutoff, Math::min);
    }

    /** Takes one step. A node leaves the stack only when its children are on it, so it may be stopped at any time. */
    void step(long knownCutoff) {
        cutoff = Math.min(cutoff, knownCutoff);
        Node node = open.element();
        Tuning tuning = current == null ? new Tuning(node) : current;
        current = tuning;
        if (slack(node.bound) >= 0 && tuning.step()) {
            return;
        }
        List<Node> children = slack(node.bound) < 0 ? List.of() : tuning.branch();
        open.pop();
        children.forEach(open::push);
        current = null;
        solved++;
    }

    /** By how much a scaled value may rise, in a schedule that beats the cutoff. */
    private long slack(long value) {
        return (cutoff - 1) * PathNetwork.SCALE - value;
    }

    /** The tuning of one node's prices. */
    private final class Tuning {
        private final Node node;
        private final double[] point;
        private final RAlgorithm search;

        // Running means by operation: its visits in each network, and then their number, ends and squared ends in all.
        private final double[][] share;
        private final double[][] moments = new double[3][size];
        private int steps;
        private int lastProgress;
        private long best = -Times.NEVER;
        private long valueAtProgress = -Times.NEVER;

        Tuning(Node node) {
            this.node = node;
            point = Arrays.stream(node.prices).asDoubleStream().toArray();
            search = new RAlgorithm(OperationPrices.scales(operations), meter);
            share = new double[node.networks.size()][size];
        }

        /** Returns whether to go on. */
        boolean step() {
            long[] prices = new long[size];
            double[] slope = new double[size];
            long value = 0;
            for (int op = 0; op < size; op++) {
                long ceiling = node.optional.get(op)
                        ? Math.min(PathNetworks.LIMIT, operations.absenceCost[op] * PathNetwork.SCALE)
                        : PathNetworks.LIMIT;
                point[op] = Math.max((double) -PathNetworks.LIMIT, Math.min((double) ceiling, point[op]));
                prices[op] = (long) point[op];
                value += prices[op];
                slope[op] = 1;
            }
            double weight = Math.max(MEMORY, 1.0 / ++steps);
            Stream.of(share, moments)
                    .flatMap(Arrays::stream)
                    .forEach(row -> Arrays.setAll(row, op -> row[op] * (1 - weight)));
            meter.add(16L * size + (long) size * share.length);
            for (int k = 0; k < share.length; k++) {
                PathNetwork network = node.networks.get(k);
                int copies = network.machines.size();
                value += copies * network.price(prices, meter);
                for (int at = network.successor(0); at != 0; at = network.successor(at)) {
                    int op = network.op[at];
                    slope[op] -= copies;
                    share[k][op] += weight * copies;
                    for (int power = 0; power < moments.length; power++) {
                        moments[power][op] +=
                                weight * copies * Math.pow((double) (network.end[at] - network.end[0]), power);
                    }
                }
            }
            learn(prices, value);
            Arrays.setAll(
                    slope,
                    op -> node.optional.get(op) && prices[op] == operations.absenceCost[op] * PathNetwork.SCALE
                            ? Math.min(0, slope[op])
                            : slope[op]);
            search.move(point, slope, STRIDE * (double) (slack(best) + PathNetwork.SCALE));
            return slack(best) >= 0
                    && steps - lastProgress < (PATIENCE + PER_OPERATION * size) * (solved == 0 ? 4 : 1)
                    && Arrays.stream(slope).anyMatch(one -> one != 0);
        }

        private void learn(long[] prices, long value) {
            if (value > best) {
                best = value;
                node.prices = prices;
                node.bound = Math.max(node.bound, value);
            }
            if ((double) slack(best) < (1 - PROGRESS) * (double) slack(valueAtProgress)) {
                valueAtProgress = best;
                lastProgress = steps;
            }
            if (steps % STEPS_PER_REDUCTION == 1 && slack(value) >= 0) {
                node.networks = reduced(prices, value, (network, op, end) -> true);
            }
        }

        private List<PathNetwork> reduced(long[] prices, long value, Keeps keeps) {
            return IntStream.range(0, share.length)
                    .mapToObj(k -> {
                        PathNetwork network = node.networks.get(k);
                        return network.reduced(
                                prices, slack(value), at -> keeps.test(k, network.op[at], network.end[at]), meter);
                    })
                    .toList();
        }

        /** The children, the more promising last. */
        List<Node> branch() {
            best = Arrays.stream(node.prices).sum()
                    + node.networks.stream()
                            .mapToLong(network -> network.machines.size() * network.price(node.prices, meter))
                            .sum();
            if (slack(best) < 0) {
                return List.of();
            }
            node.networks = reduced(node.prices, best, (network, op, end) -> true);
            Remaining[] options = Stream.generate(Remaining::new).limit(size).toArray(Remaining[]::new);
            for (int k = 0; k < share.length; k++) {
                PathNetwork network = node.networks.get(k);
                for (int at = 1; at < network.op.length; at++) {
                    options[network.op[at]].networks.set(k);
                    options[network.op[at]].ends.accept(network.end[at]);
                }
            }
            if (IntStream.range(0, size).anyMatch(op -> options[op].networks.isEmpty() && !node.optional.get(op))) {
                return List.of();
            }
            // Doubt about a machine comes first, weighted by the operation's price, and then doubt about an end.
            ToDoubleFunction<Integer> ofMachine = one -> fraction(one, options[one]) > FRACTIONAL
                    ? fraction(one, options[one]) * (1 + Math.abs((double) node.prices[one]))
                    : 0;
            ToDoubleFunction<Integer> ofAny = one -> Math.max(spread(one, options[one]), fraction(one, options[one]));
            int op = Collections.max(
                    IntStream.range(0, size).boxed().toList(),
                    Comparator.comparingDouble(ofMachine).thenComparingDouble(ofAny));
            if (ofAny.applyAsDouble(op) < 0) {
                offerLeaf(options);
                return List.of();
            }
            return split(op, options[op]);
        }

        private int favourite(int op, Remaining options) {
            return options.networks.stream()
                    .boxed()
                    .max(Comparator.comparingDouble(k -> share[k][op]))
                    .orElseThrow();
        }

        /**
         * How far the mean paths are from one machine for the operation, or from its presence; -1 if that is decided.
         */
        private double fraction(int op, Remaining options) {
            if (options.networks.cardinality() + (node.optional.get(op) ? 1 : 0) < 2) {
                return -1;
            }
            double all = node.optional.get(op) ? Math.max(1, moments[0][op]) : Math.max(1e-9, moments[0][op]);
            double part = share[favourite(op, options)][op] / all;
            return Math.max(0, Math.min(part, 1 - part));
        }

        /** How far the operation's cost spreads over the ends that the mean paths give it; -1 if it has one end. */
        private double spread(int op, Remaining options) {
            if (options.ends.getMin() >= options.ends.getMax()) {
                return -1;
            }
            double mean = moments[1][op] / Math.max(1e-9, moments[0][op]);
            double deviation = Math.sqrt(Math.max(0, moments[2][op] / Math.max(1e-9, moments[0][op]) - mean * mean));
            long end = node.networks.get(0).end[0] + (long) mean;
            Alternative mode = operations.modes[op][0];
            return Math.abs(mode.costAt(end + (long) deviation) - mode.costAt(end - (long) deviation))
                    + deviation / PathNetwork.SCALE;
        }

        private List<Node> split(int op, Remaining options) {
            if (fraction(op, options) > FRACTIONAL || options.ends.getMin() == options.ends.getMax()) {
                int favourite = favourite(op, options);
                BitSet others = (BitSet) node.optional.clone();
                others.clear(op);
                return List.of(
                        child(node.optional, (network, other, end) -> other != op || network != favourite),
                        child(others, (network, other, end) -> other != op || network == favourite));
            }
            long mean = node.networks.get(0).end[0] + (long) (moments[1][op] / Math.max(1e-9, moments[0][op]));
            long time = Math.max(options.ends.getMin(), Math.min(options.ends.getMax() - 1, mean));
            return List.of(
                    child(node.optional, (network, other, end) -> other != op || end > time),
                    child(node.optional, (network, other, end) -> other != op || end <= time));
        }

        private Node child(BitSet optional, Keeps keeps) {
            return new Node(reduced(node.prices, best, keeps), optional, node.prices, node.bound);
        }

        /** Every operation has one end on one kind of machine, or is absent. Like machines are dealt out by start. */
        private void offerLeaf(Remaining[] options) {
            List<List<Placement>> lanes = Stream.<List<Placement>>generate(ArrayList::new)
                    .limit(operations.machines)
                    .toList();
            long[] free = new long[operations.machines];
            Arrays.fill(free, Times.EARLIEST);
            for (int k = 0; k < share.length; k++) {
                int network = k;
                List<Integer> machines = node.networks.get(k).machines;
                IntStream.range(0, size)
                        .filter(op -> options[op].networks.get(network))
                        .mapToObj(op -> {
                            Alternative mode = Objects.requireNonNull(operations.modeOn(op, machines.get(0)));
                            long end = options[op].ends.getMin();
                            return new Placement(op, mode.station.breaks.begin(end, mode.duration), end);
                        })
                        .sorted(Comparator.comparingLong(Placement::start))
                        .forEachOrdered(at -> {
                            int machine = Collections.min(machines, Comparator.comparingLong(one -> free[one]));
                            free[machine] = at.end();
                            lanes.get(machine)
                                    .add(new Placement(
                                            Objects.requireNonNull(operations.modeOn(at.task(), machine)).task,
                                            at.start(),
                                            at.end()));
                        });
            }
            owner.offerIfValid(lanes.stream().map(Schedule::of).toList());
            cutoff = owner.found == null || !owner.found.isValid() ? cutoff : Math.min(cutoff, (long) owner.found.cost);
        }
    }

    /** The networks in which an operation still has nodes, and the ends of those. */
    private static final class Remaining {
        final BitSet networks = new BitSet();
        final LongSummaryStatistics ends = new LongSummaryStatistics();
    }
}
