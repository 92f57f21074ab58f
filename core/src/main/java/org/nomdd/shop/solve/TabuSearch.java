package org.nomdd.shop.solve;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * One run of tabu search on a longest path. A block is a run of critical operations on one machine. A move takes an
 * operation to the front or the back of its block, or one of those ends into the block (the neighbourhood N7 of Zhang
 * et al.), or a critical operation to another machine. Each is estimated from heads and tails, without timing the shop.
 */
final class TabuSearch extends Worker {
    /** For how many moves an order that was reversed may not come back: from this many to twice as many. */
    private static final int TENURE = 5;

    private static final int MACHINE_TENURE = 8;

    /** Of the moves over more operations than this, only a sample is estimated. */
    private static final int NEAR = 8;

    /** What a longer duration on another machine counts, beyond its effect on the operation's own path. */
    private static final double LOAD = 2;

    private static final int TABLE_BITS = 15;

    private final Supplier<Plan> first;
    private final SplittableRandom random;
    private final long length;
    private @Nullable Run run;

    /** A run that ends after this much work without a better schedule. */
    TabuSearch(Operations operations, Budget budget, Function<Meter, Plan> first, long length, long seed) {
        super(operations, budget);
        this.first = () -> first.apply(meter);
        this.length = length;
        random = new SplittableRandom(seed);
    }

    @Override
    void advance(Known known, long until) {
        run = run == null ? new Run(new LongestPaths(operations, first.get(), meter)) : run;
        run.advance(known, until);
    }

    private final class Run {
        private final LongestPaths graph;
        private final Sequences now;
        private final IntList path = new IntList();
        private final int[] segment;
        private final long[] heads;

        /** By a hash of two nodes, the move until which the first may not be put before the second. */
        private final int[] tabu = new int[1 << TABLE_BITS];

        private int moves;
        private Plan best;
        private boolean shared;
        private long shortest;
        private long lastGain;

        // The best move so far of this step. A tabu move is taken only if there is no other, and then at random.
        private int chosen;
        private int chosenBehind;
        private @Nullable Alternative chosenMode;
        private boolean chosenForwards;
        private long chosenValue;
        private int ties;

        Run(LongestPaths graph) {
            this.graph = graph;
            now = graph.now;
            segment = new int[now.size];
            heads = new long[now.size];
            best = new Plan(now.size);
            graph.copyTo(best);
            shortest = graph.length;
        }

        void advance(Known known, long until) {
            try {
                while (meter.work() < until && !finished) {
                    finished = !step() || meter.work() - lastGain > length || best.cost <= (double) known.floor();
                }
            } finally {
                shared = true;
                offer(best);
            }
        }

        /** Returns false if there is no move. */
        private boolean step() {
            moves++;
            chosenMode = null;
            chosenValue = Long.MAX_VALUE;
            ties = 0;
            graph.criticalPath(path, random);
            int[] ops = path.items;
            for (int back = 0, front = 0; back < path.size; back = ++front) {
                while (front + 1 < path.size && ops[front + 1] == now.previous[ops[front]]) {
                    front++;
                }
                tryBlock(ops, front, back);
            }
            for (int k = 0; k < path.size; k++) {
                for (Alternative mode : operations.modes[ops[k]]) {
                    if (mode.machine != now.mode(ops[k]).machine) {
                        tryMachine(ops[k], mode);
                    }
                }
            }
            Alternative mode = chosenMode;
            if (mode == null) {
                return false;
            }
            apply(mode);
            if (graph.length < shortest) {
                shortest = graph.length;
                lastGain = meter.work();
                best = shared ? new Plan(now.size) : best;
                shared = false;
                graph.copyTo(best);
            }
            return true;
        }

        /** The path runs backwards, so the block's first operation has the greater index. */
        private void tryBlock(int[] ops, int front, int back) {
            // Without setups, a path gets no shorter by a new first operation, nor by a new last one.
            boolean plain = !now.mode(ops[front]).station.hasSetups();
            boolean atFront = !plain
                    || front < path.size - 1
                    || graph.start(ops[front]) > operations.routings.heads[ops[front]]
                    || graph.start(ops[front]) > 0;
            boolean atBack = !plain || back > 0 || operations.hasDueDates();
            for (int k = back; k < front && atFront; k++) {
                if (front - k <= NEAR || random.nextInt((front - k) * (front - k)) < NEAR * NEAR) {
                    tryOrder(ops, front, k, false);
                    if (front - k > 1) {
                        tryOrder(ops, front, k, true);
                    }
                }
            }
            for (int k = back + 1; k <= (atFront ? front - 1 : front) && atBack; k++) {
                if (k - back <= NEAR || random.nextInt((k - back) * (k - back)) < NEAR * NEAR) {
                    tryOrder(ops, k, back, true);
                    if (k - back > 1) {
                        tryOrder(ops, k, back, false);
                    }
                }
            }
        }

        /** Forwards, the first of the two goes right after the last; otherwise the last goes right before the first. */
        private void tryOrder(int[] ops, int front, int back, boolean forwards) {
            int first = ops[front];
            int last = ops[back];
            int op = forwards ? first : last;
            // A path from the job's next operation to the last one would make a cycle, and would be longer than this.
            if (front - back > 1
                    && (forwards ? graph.jobTail(first) > graph.rest[last] : graph.jobHead(last) > graph.end[first])) {
                return;
            }
            int count = 0;
            boolean forbidden = false;
            segment[0] = last;
            for (int k = forwards ? front - 1 : front; k >= (forwards ? back : back + 1); k--) {
                segment[forwards ? count++ : ++count] = ops[k];
                forbidden |= forwards ? isTabu(ops[k], op) : isTabu(op, ops[k]);
            }
            if (forwards) {
                segment[count] = first;
            }
            long value = estimate(now.previous[first], count + 1, now.next[last]);
            if (consider(value, forbidden && value >= shortest)) {
                chosen = op;
                chosenMode = now.mode(op);
                chosenBehind = forwards ? last : now.previous[first];
                chosenForwards = forwards;
            }
        }

        /** The longest path through the segment, between two nodes, if all other heads and tails stay as they are. */
        private long estimate(int before, int count, int after) {
            meter.add(16L + 12L * count);
            long time = graph.end[before];
            for (int k = 0, last = before; k < count; last = segment[k++]) {
                int op = segment[k];
                heads[k] = Math.max(time + graph.setup(last, op), Math.max(graph.release[op], graph.jobHead(op)));
                time = heads[k] + graph.duration[op];
            }
            long longest = Times.EARLIEST;
            time = graph.rest[after];
            for (int k = count - 1, last = after; k >= 0; last = segment[k--]) {
                int op = segment[k];
                time = Math.max(time + graph.setup(op, last), graph.jobTail(op)) + graph.duration[op];
                longest = Math.max(longest, heads[k] + time);
            }
            return longest;
        }

        /**
         * Tries the places that cannot make a cycle, after Mastrolilli and Gambardella: what ends by the operation's
         * head does not follow it, and what has no longer a rest than its tail does not precede it.
         */
        private void tryMachine(int op, Alternative mode) {
            long head = Math.max(mode.release, graph.jobHead(op));
            long tail = graph.jobTail(op);
            long extra = (long) (LOAD * (double) (mode.duration - graph.duration[op]));
            meter.add(8);
            if (head + mode.duration + tail + extra > chosenValue) {
                return;
            }
            boolean forbidden = isTabu(op, now.ring(mode.machine));
            int before = now.ring(mode.machine);
            int steps = 0;
            for (int after = now.next[before]; ; before = after, after = now.next[after], steps++) {
                boolean mayPrecede = graph.rest[after] > tail;
                boolean mayFollow = graph.end[after] > head;
                if (mayFollow || !mayPrecede) {
                    long start = Math.max(head, graph.end[before] + setup(before, mode, true));
                    long value = start + mode.duration + Math.max(tail, graph.rest[after] + setup(after, mode, false));
                    if (consider(value + extra, forbidden && value >= shortest)) {
                        chosen = op;
                        chosenMode = mode;
                        chosenBehind = before;
                    }
                }
                if (!now.isOperation(after) || (mayFollow && !mayPrecede)) {
                    break;
                }
            }
            meter.add(6L * steps);
        }

        private long setup(int node, Alternative mode, boolean into) {
            if (mode.station.setups == null || !now.isOperation(node)) {
                return 0;
            }
            return into ? mode.station.setup(now.mode(node), mode) : mode.station.setup(mode, now.mode(node));
        }

        private boolean consider(long estimate, boolean forbidden) {
            long value = forbidden ? Long.MAX_VALUE : estimate;
            if (value < chosenValue) {
                chosenValue = value;
                ties = 0;
            }
            return value == chosenValue && (++ties == 1 || random.nextInt(ties) == 0);
        }

        private void apply(Alternative mode) {
            int op = chosen;
            int oldMachine = now.mode(op).machine;
            if (mode.machine != oldMachine) {
                int until = moves + MACHINE_TENURE + random.nextInt(MACHINE_TENURE + 1);
                tabu[hash(op, now.ring(graph.move(op, mode, chosenBehind) ? oldMachine : mode.machine))] = until;
                return;
            }
            int until = moves + TENURE + random.nextInt(TENURE + 1);
            int passed = chosenForwards ? now.next[op] : now.previous[op];
            if (!graph.move(op, mode, chosenBehind)) {
                tabu[chosenForwards ? hash(passed, op) : hash(op, passed)] = until;
                return;
            }
            for (; passed != op; passed = chosenForwards ? now.next[passed] : now.previous[passed]) {
                tabu[chosenForwards ? hash(op, passed) : hash(passed, op)] = until;
            }
        }

        private boolean isTabu(int first, int second) {
            return tabu[hash(first, second)] > moves;
        }

        private static int hash(int first, int second) {
            return (first * 0x9E3779B1 + second * 0x7FEB352D) >>> (Integer.SIZE - TABLE_BITS);
        }
    }
}
