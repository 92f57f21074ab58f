package org.nomdd.label;

import java.util.ArrayList;
import java.util.List;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;
import org.nomdd.work.WorkerPool;

/**
 * The diagram of an instance with one node for each set of jobs and state of the machine, compiled layer by layer. A
 * layer that is too wide drops its least promising labels instead of merging them, so every path is a schedule.
 */
public final class RestrictedDiagram {
    /** A layer with fewer labels is not worth sharing among threads. */
    private static final int WIDE = 1 << 10;
    /** About how many children a thread makes before the beam takes them. */
    private static final int BATCH = 1 << 14;
    /** A label's place in two layers, the beam and the tree, with room for each to grow. */
    private static final int BYTES_PER_WIDTH = 12 * Labels.BYTES;

    private static final int GREATEST_WIDTH = 1 << 26;

    private final Plan plan;
    private final Budget budget;
    private final WorkerPool pool;
    private final Budget.Account memory;
    private final Meter meter;
    private final States states;
    private final List<Expander> expanders = new ArrayList<>();
    private final Beam beam;
    private final PredecessorTree tree;
    private StreamedLayer layer;
    /** How many children a label of the last layer had. */
    private long fanOut = 1;

    private RestrictedDiagram(Plan plan, Budget budget, WorkerPool pool, Budget.Account memory) {
        this.plan = plan;
        this.budget = budget;
        this.pool = pool;
        this.memory = memory;
        meter = budget.meter();
        states = new States(plan.instance().changeovers, memory);
        expanders.add(new Expander(plan, plan.bound(), states, memory, meter));
        beam = new Beam(plan.width(), memory);
        tree = new PredecessorTree(memory);
        layer = new StreamedLayer(memory);
    }

    /** The greatest width that the free memory can be expected to hold. */
    public static int widest(Budget budget) {
        return (int) Math.max(1, Math.min(GREATEST_WIDTH, budget.freeBytes() / BYTES_PER_WIDTH));
    }

    /** Compiles the diagram, or throws {@link Budget.Full} or {@link Meter.Stopped}. */
    public static Outcome compile(Plan plan, Budget budget, WorkerPool pool) {
        try (Budget.Account memory = budget.account()) {
            return new RestrictedDiagram(plan, budget, pool, memory).compile();
        }
    }

    private Outcome compile() {
        Instance instance = plan.instance();
        Envelope envelope = new Envelope(meter);
        StreamedLayer below = new StreamedLayer(memory);
        layer.open(instance.frame.opens(), instance.changeovers.edge(), instance.frame.constant());
        while (layer.depth() < instance.size() && layer.size() > 0) {
            expand();
            below.gather(layer, beam.labels, envelope, meter);
            tree.record(below.labels);
            StreamedLayer above = layer;
            layer = below;
            below = above;
        }
        return close();
    }

    /** Threads take consecutive batches and the beam takes their children in order, as it would from one thread. */
    private void expand() {
        int labels = layer.labels.size();
        int threads = labels < WIDE || plan.instance().changeovers.lingers() ? 1 : pool.size();
        long childrenPerSet = 1 + fanOut * labels / layer.size();
        int batch = threads == 1 ? 1 : (int) (1 + Math.min(BATCH, plan.width() / threads) / childrenPerSet);
        long children = 0;
        beam.clear();
        for (int first = 0; first < layer.size(); ) {
            int shares = Math.min(threads, (layer.size() - first + batch - 1) / batch);
            if (shares == 1) {
                expanders.get(0).expand(layer, first, Math.min(layer.size(), first + batch));
            } else {
                expandSideBySide(first, batch, shares);
            }
            for (int k = 0; k < shares; k++, first += batch) {
                beam.offer(expanders.get(k).children);
                children += expanders.get(k).children.size();
            }
        }
        beam.cut();
        fanOut = 1 + children / labels;
    }

    private void expandSideBySide(int first, int batch, int shares) {
        while (expanders.size() < shares) {
            expanders.add(new Expander(plan, plan.bound().fork(), states, memory, budget.meter()));
        }
        pool.run(shares, k -> {
            int from = first + k * batch;
            expanders.get(k).expand(layer, from, Math.min(layer.size(), from + batch));
        });
    }

    /** Takes the machine to its end state, and picks the cheapest label. */
    private Outcome close() {
        Instance instance = plan.instance();
        Labels labels = layer.labels;
        int edge = instance.changeovers.edge();
        long best = plan.cutoff();
        long bestEnd = 0;
        int bestStep = PredecessorTree.ROOT;
        for (int label = 0; label < labels.size(); label++) {
            long setup = states.setups(labels.state(label))[edge];
            long last = Math.min(labels.to(label), instance.frame.closes() - setup);
            long price = instance.changeovers.prices().at(states.family(labels.state(label)), edge);
            boolean afterBreak = setup == 0 && States.isAfterBreak(labels.state(label));
            for (long end = labels.from(label);
                    labels.step(label) != PredecessorTree.ROOT && end <= last;
                    end = nextBend(end, setup, last)) {
                long finish =
                        afterBreak ? instance.frame.finishCostAfterBreak(end) : instance.frame.finishCost(end + setup);
                if (labels.costAt(label, end) + price + finish < best) {
                    best = labels.costAt(label, end) + price + finish;
                    bestEnd = end;
                    bestStep = labels.step(label);
                }
            }
        }
        long bound = Math.min(best, beam.leastDropped());
        long work = 0;
        for (Expander expander : expanders) {
            bound = expander.hasSampled() ? -Times.NEVER : bound;
            work += expander.meter.work();
        }
        return new Outcome(tree.placements(bestStep, bestEnd, instance), best, bound, work);
    }

    /** A label is linear, and so is the finish cost up to each pause, so only these ends can be cheapest. */
    private long nextBend(long end, long setup, long last) {
        Frame frame = plan.instance().frame;
        long pause = frame.mirrored() ? Times.LATEST : frame.time().pauseAfter(end + setup - 1) - setup;
        return Math.max(end + 1, Math.min(last, pause));
    }
}
