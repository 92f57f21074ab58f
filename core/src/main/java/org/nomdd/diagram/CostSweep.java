package org.nomdd.diagram;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.MutableCurve;
import org.nomdd.machine.Holes;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Placement;

/**
 * Puts a summed objective on the live edges of a swept diagram.
 *
 * <p>Going up gives each node the least cost of its suffixes as a function of when the prefix ends; at the root that is
 * a lower bound, and the optimum if the diagram is exact. Going down gives the same for the prefixes, and their sum on
 * an edge is the least cost of a schedule in which that edge's task ends at a given time. Suffix curves are kept in
 * mirrored time, so that both passes are made of the same three steps: add the task's cost, allow waiting, take the
 * lesser.
 *
 * <p>Each task's cost counts from its own least value. A relaxed path then gains nothing by repeating a cheap task.
 */
public final class CostSweep {
    /** Each break or hole adds a piece to every curve, so with more than this many only the useful ones are priced. */
    private static final int MANY_BREAKS = 32;

    private final Windows windows;
    private final CostModel costs;
    private final Sweep sweep;
    private final long maxPieces;
    private final long[] floor;
    private final long[] firstEnd;
    private final long[] lastEnd;
    private final MutableCurve sum = new MutableCurve();
    private final MutableCurve step = new MutableCurve();
    private final MutableCurve spare = new MutableCurve();
    /** Each task's cost by end time, and by negated end time. */
    private final MutableCurve[] forward;

    private final MutableCurve[] mirrored;
    private final MutableCurve mirroredFinish = new MutableCurve();
    private @Nullable SetupTable cheapestPrices;
    private MutableCurve[] suffix = new MutableCurve[0];
    private MutableCurve[] prefix = new MutableCurve[0];

    /** The last end that is priced. */
    private long horizon;

    private long floorSum;
    private long work;

    /** A pass over whatever the sweep last ran on, which gives up beyond {@code maxPieces} pieces of curves. */
    public CostSweep(Windows windows, CostModel costs, Sweep sweep, long maxPieces) {
        this.windows = windows;
        this.costs = costs;
        this.sweep = sweep;
        this.maxPieces = maxPieces;
        floor = new long[windows.size()];
        firstEnd = new long[windows.size()];
        lastEnd = new long[windows.size()];
        sum.set(costs.finishCost());
        mirroredFinish.setMirror(sum);
        forward = grown(suffix, windows.size());
        mirrored = grown(suffix, windows.size());
        for (int task = 0; task < windows.size(); task++) {
            forward[task].set(costs.of(task));
            mirrored[task].setMirror(forward[task]);
        }
    }

    /**
     * Computes the suffix curves. False if they would take too much memory, or overflow. There must be a present task.
     */
    public boolean goUp() {
        RetainedDiagram graph = sweep.graph();
        // A node's two curves take as much room as several pieces even when they are short.
        long pieces = 6L * graph.nodeCount();
        if (pieces > maxPieces || !(graph.isExact() || costs.allowsRepeats())) {
            return false;
        }
        prepare(graph);
        horizon = reachesManyBreaks(Times.EARLIEST) ? costs.usefulHorizon(windows) : Times.LATEST;
        horizon = horizon < Times.LATEST && reachesManyBreaks(horizon) ? horizon : Times.LATEST;
        for (int rank = sweep.liveCount() - 1; rank >= 0 && pieces <= maxPieces; rank--) {
            int edge = sweep.liveEdge(rank);
            int task = graph.task(edge);
            int source = graph.from(edge);
            addSuffix(edge, sweep.ready(edge));
            if (!sum.isEmpty()) {
                long lead = sweep.gap(edge) + windows.durationMin[task];
                Holes holes = mirroredHoles(task);
                step.setRunningMin(
                        sum, holes, Holes.next(holes, sum.start()), sum.end(), -sweep.earliest(source) - lead);
                step.translate(lead, rise(edge));
                // A long task may have to start well before its end.
                long latest = windows.startMax[task] - sweep.gap(edge);
                if (step.start() < -latest) {
                    spare.setRunningMin(step, null, -latest, step.end(), step.end());
                    step.swap(spare);
                }
                pieces += lower(suffix[source]);
            }
        }
        return pieces <= maxPieces;
    }

    /** Whether all ends were priced. Otherwise the bound and the cheapest path hold, but no window may be narrowed. */
    public boolean isWhole() {
        return horizon == Times.LATEST;
    }

    private boolean reachesManyBreaks(long from) {
        WorkingTime working = windows.machine().workingTime();
        for (int task = 0; task < windows.size(); task++) {
            Holes holes = windows.holes[task];
            if (windows.isPresent(task) && (holes != null || working.hasPauses())) {
                long time = Math.max(from, windows.startMin[task]);
                for (int count = 0; count < MANY_BREAKS && time < windows.startMax[task]; count++) {
                    time = Math.min(working.pauseAfter(time), Holes.lastOfRun(holes, Holes.next(holes, time)) + 1);
                }
                if (time < windows.startMax[task]) {
                    return true;
                }
            }
        }
        return false;
    }

    private void prepare(RetainedDiagram graph) {
        if (suffix.length < graph.nodeCount()) {
            suffix = grown(suffix, graph.nodeCount());
            prefix = grown(prefix, graph.nodeCount());
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            suffix[node].clear();
            prefix[node].clear();
            if (graph.isTerminal(node) && sweep.isLive(node)) {
                long price = prices().toEnd(graph.state(node));
                step.setConstant(price, -sweep.latest(node), -sweep.earliest(node));
                suffix[node].setSum(
                        step, mirroredFinish, sweep.gaps().toEnd(graph.state(node)), Times.EARLIEST, Times.LATEST);
            }
        }
        floorSum = 0;
        for (int task = 0; task < floor.length; task++) {
            floor[task] =
                    windows.isPresent(task) ? costs.of(task).least(windows.endMin[task], windows.endMax[task]) : 0;
            floorSum += floor[task];
        }
    }

    private static MutableCurve[] grown(MutableCurve[] curves, int length) {
        MutableCurve[] longer = Arrays.copyOf(curves, length);
        for (int node = curves.length; node < length; node++) {
            longer[node] = new MutableCurve();
        }
        return longer;
    }

    /** Sets {@link #sum} to the cost of the edge's task and its suffixes, by negated end time. */
    private void addSuffix(int edge, long ready) {
        int task = sweep.graph().task(edge);
        MutableCurve after = suffix[sweep.graph().to(edge)];
        sum.setSum(
                mirrored[task], after, 0, -Math.min(horizon, windows.endMax[task]), -windows.earliestEnd(task, ready));
        count(sum);
    }

    private @Nullable Holes mirroredHoles(int task) {
        Holes holes = windows.endHoles(task);
        return holes == null ? null : holes.mirror();
    }

    private void count(MutableCurve made) {
        work += 4 + 2L * made.pieces();
        windows.meter.add(made.pieces());
    }

    /** The constant part of an edge's cost. */
    private long rise(int edge) {
        RetainedDiagram graph = sweep.graph();
        int task = graph.task(edge);
        return prices().into(graph.state(graph.from(edge)), task) - floor[task];
    }

    /** An undecided task between two present ones may make their changeover cheaper. */
    private SetupTable prices() {
        SetupTable direct = windows.machine().changeovers().prices();
        if (cheapestPrices == null && windows.isOpen()) {
            cheapestPrices = direct.shortest(new long[direct.edge()], windows.meter);
        }
        return cheapestPrices != null && windows.isOpen() ? cheapestPrices : direct;
    }

    /** Lowers a node's curve to {@link #step}, and returns by how many pieces it grew. */
    private int lower(MutableCurve curve) {
        int before = curve.pieces();
        if (curve.isEmpty()) {
            curve.swap(step);
        } else if (!step.isEmpty()) {
            spare.setMin(curve, step);
            curve.swap(spare);
        }
        return curve.pieces() - before;
    }

    /**
     * The least cost of the present tasks and the finish on any path, after {@link #goUp()}; beyond every cost if there
     * is no path.
     */
    public long bound() {
        return suffix[0].isEmpty() ? 2 * CostModel.LIMIT : floorSum + suffix[0].at(suffix[0].end());
    }

    /**
     * Keeps the end times of the present tasks that lie on a path of cost at most {@code limit}, after {@link #goUp()}.
     */
    public void narrowWindows(long limit) {
        RetainedDiagram graph = sweep.graph();
        Arrays.fill(firstEnd, Times.LATEST);
        Arrays.fill(lastEnd, Times.EARLIEST);
        for (int node = 1; node < graph.nodeCount(); node++) {
            if (!suffix[node].isEmpty()) {
                spare.setMirror(suffix[node]);
                suffix[node].swap(spare);
            }
        }
        prefix[0].setConstant(floorSum, sweep.earliest(0), sweep.latest(0));
        for (int rank = 0; rank < sweep.liveCount(); rank++) {
            int edge = sweep.liveEdge(rank);
            if (!prefix[graph.from(edge)].isEmpty()) {
                goDown(edge, limit);
            }
        }
        for (int task = 0; task < floor.length; task++) {
            if (windows.isPresent(task)) {
                windows.raiseEnd(task, firstEnd[task]);
                windows.lowerEnd(task, lastEnd[task]);
            }
        }
    }

    private void goDown(int edge, long limit) {
        RetainedDiagram graph = sweep.graph();
        int task = graph.task(edge);
        int target = graph.to(edge);
        MutableCurve before = prefix[graph.from(edge)];
        long lead = sweep.gap(edge) + windows.durationMin[task];
        long latest = windows.startMax[task] - sweep.gap(edge);
        if (latest + lead < windows.endMax[task]) {
            // A task that stretches may end later, but the prefix must still end by its latest start.
            spare.setRunningMin(before, null, before.start(), latest, windows.endMax[task] - lead);
            before = spare;
        }
        sum.setSum(forward[task], before, lead, windows.endMin[task], windows.endMax[task]);
        sum.translate(0, rise(edge));
        step.setSum(sum, suffix[target], 0, Times.EARLIEST, Times.LATEST);
        count(step);
        Holes holes = windows.endHoles(task);
        long first = step.isEmpty() ? Times.LATEST : step.firstAtMost(limit, holes);
        if (step.isEmpty() || first > step.end()) {
            return;
        }
        long last = step.lastAtMost(limit, holes);
        firstEnd[task] = Math.min(firstEnd[task], first);
        lastEnd[task] = Math.max(lastEnd[task], last);
        step.setRunningMin(sum, holes, first, last, sweep.latest(target));
        lower(prefix[target]);
    }

    /** Walks the cheapest path, right after {@link #goUp()}, to its first task that is not fixed. */
    public Optional<Placement> firstOpenStep() {
        RetainedDiagram graph = sweep.graph();
        int node = 0;
        long time = sweep.earliest(0);
        for (int rank = 0; !graph.isTerminal(node); ) {
            int best = -1;
            long bestCost = Long.MAX_VALUE;
            long bestEnd = 0;
            for (; rank < sweep.liveCount() && graph.from(sweep.liveEdge(rank)) <= node; rank++) {
                int edge = sweep.liveEdge(rank);
                if (graph.from(edge) == node) {
                    addSuffix(edge, time + sweep.gap(edge));
                    Holes holes = mirroredHoles(graph.task(edge));
                    long least = sum.isEmpty() ? 0 : leastOfSum(holes);
                    if (!sum.isEmpty() && least + rise(edge) < bestCost) {
                        best = edge;
                        bestCost = least + rise(edge);
                        bestEnd = -sum.lastAtMost(least, holes);
                    }
                }
            }
            if (best < 0) {
                break;
            }
            int task = graph.task(best);
            if (!windows.isFixed(task)) {
                return Optional.of(windows.clock.placement(task, windows.latestStart(task, bestEnd), bestEnd));
            }
            node = graph.to(best);
            time = bestEnd;
        }
        return Optional.empty();
    }

    private long leastOfSum(@Nullable Holes holes) {
        step.setRunningMin(sum, holes, Holes.next(holes, sum.start()), sum.end(), sum.end());
        return step.at(step.end());
    }

    /** The work done so far, in units of about one edge of a sweep. */
    public long work() {
        return work;
    }
}
