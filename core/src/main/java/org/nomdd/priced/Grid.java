package org.nomdd.priced;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.nomdd.cost.FixedCurve;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.Holes;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.work.Meter;

/**
 * An instance on whole cells of time, with its costs scaled so that prices can be fractions while all sums stay exact.
 *
 * <p>A job takes its load: its duration with its least shares of the setups on both sides. What a particular pair needs
 * beyond those shares is its <em>gap</em>, and likewise its <em>toll</em> for the prices of changeovers. A cell is the
 * problem's common unit if there is room for that. Otherwise it is coarser, and times are rounded down, which keeps
 * every schedule a path: {@code floor((t + load) / cell) >= floor(t / cell) + floor(load / cell)}.
 */
public final class Grid {
    /** No sum of scaled costs and prices on a path reaches this, and a sum with {@link Times#NEVER} stays above it. */
    static final long UNREACHABLE = 1L << 60;

    private static final long GREATEST_SCALE = 1 << 10;
    private static final int MOST_CELLS = 1 << 22;

    final Instance instance;

    /** The last cell boundary at which a job can end, and the first at which the last one can. */
    final int horizon;

    final int firstFinish;
    final int[] length;
    final int[] family;
    public final long scale;

    /** Whether a schedule has any time to spare. */
    final boolean mayIdle;

    /** The greatest magnitude of a scaled price. */
    public final long priceLimit;

    private final SetupTable times;
    private final SetupTable prices;
    private final long origin;
    private final long unit;
    private final long cell;

    private Grid(Instance instance, long coarseness) {
        this.instance = instance;
        Frame frame = instance.frame;
        times = instance.changeovers.times();
        prices = instance.changeovers.prices();
        origin = frame.opens() + times.leave(times.edge());
        unit = frame.unit();
        cell = unit * coarseness;
        length = new int[instance.size()];
        family = Arrays.stream(instance.jobs).mapToInt(Job::family).toArray();
        long work = 0;
        long first = 0;
        long last = 0;
        for (int job = 0; job < length.length; job++) {
            Job own = instance.jobs[job];
            length[job] = (int) Math.min(instance.load(own) / cell, MOST_CELLS + 1);
            work += own.optional() ? 0 : instance.load(own);
            first = Math.max(first, own.optional() ? 0 : cellOf(own, own.earliestEnd()));
            last = Math.max(last, cellOf(own, own.latestEnd()));
        }
        horizon = (int) last;
        firstFinish = (int) Math.min(last + 1, Math.max(first, work / cell));
        mayIdle = cell > unit || work / cell < horizon || instance.hasOptionalJobs();
        long dearest = Arrays.stream(instance.jobs)
                        .mapToLong(job -> job.curve().magnitude())
                        .max()
                        .orElse(0)
                + 2 * prices.greatest();
        double total = (double) dearest
                + Math.abs((double) frame.constant())
                + Math.abs((double) frame.finishCost(frame.closes()))
                + Math.abs((double) frame.finishCost(frame.opens()))
                + 1;
        // A path has at most one visit in each cell, beside those of length zero, and a price is at most n costs.
        long instants = Arrays.stream(length).filter(cells -> cells == 0).count();
        priceLimit = UNREACHABLE / 8 / ((horizon + 1L) * (instants + 1) + length.length);
        scale = Math.min(GREATEST_SCALE, Long.highestOneBit((long) ((double) priceLimit / total)));
    }

    /** The finest grid with about this many nodes at most; nothing if the costs are too great to scale. */
    public static Optional<Grid> of(Instance instance, long mostNodes) {
        double span = (double) instance.frame.closes()
                - (double) instance.frame.opens()
                + 2.0 * (double) instance.changeovers.times().greatest();
        double coarseness = Math.max(
                nodes(instance) / (double) mostNodes,
                span / (double) instance.frame.unit() / (double) Math.min(MOST_CELLS, 4 * mostNodes));
        Grid grid = new Grid(instance, (long) Math.max(1, Math.ceil(coarseness)));
        return grid.scale > 0 ? Optional.of(grid) : Optional.empty();
    }

    /** The number of pairs of a job and an end, in the common unit. */
    public static double nodes(Instance instance) {
        return Arrays.stream(instance.jobs)
                .mapToDouble(job -> (double) (job.latestEnd() - job.earliestEnd()) / (double) instance.frame.unit() + 1)
                .sum();
    }

    public int size() {
        return length.length;
    }

    /** Whether a cell is the common unit, so that nothing is rounded. */
    boolean isExact() {
        return cell == unit;
    }

    /** The cell boundary at or before which a job of the family has its load done, if it ends at this time. */
    long cellOf(int family, long end) {
        return Math.floorDiv(end + times.leave(family) - origin, cell);
    }

    private long cellOf(Job job, long end) {
        return cellOf(job.family(), end);
    }

    /** The first end of the job that falls on a cell boundary. */
    long endAt(int job, long boundary) {
        return origin + boundary * cell - times.leave(instance.jobs[job].family());
    }

    /** The scaled cost of a job that ends at this time, with its share of the changeovers. */
    long cost(int job, long end) {
        Job own = instance.jobs[job];
        return scale * (own.curve().at(end) + prices.share(own.family()));
    }

    /** The scaled cost that is left to pay when the last load is done at a boundary, or {@link Times#NEVER}. */
    long finishCost(long boundary) {
        Frame frame = instance.frame;
        long finish = origin + boundary * cell + times.enter(times.edge());
        if (boundary < firstFinish || finish > frame.closes()) {
            return Times.NEVER;
        }
        return scale
                * (frame.constant() + prices.share(prices.edge()) + frame.finishCost(Math.max(finish, frame.opens())));
    }

    /** The cells between the loads of two families, either of which may be the start or the end state. */
    long gap(int from, int to) {
        return (times.at(from, to) - times.leave(from) - times.enter(to)) / cell;
    }

    /** The scaled price between two families beyond their shares. */
    long toll(int from, int to) {
        return scale * (prices.at(from, to) - prices.leave(from) - prices.enter(to));
    }

    /** The greatest scaled value that is below the cutoff. */
    public long limit(long cutoff) {
        return cutoff > UNREACHABLE / 2 / scale ? UNREACHABLE / 2 : Math.max(cutoff - 1, -UNREACHABLE / scale) * scale;
    }

    /** The least whole cost that a scaled bound allows. */
    public long unscaled(long bound) {
        return bound > UNREACHABLE / 2 ? Times.NEVER : -Math.floorDiv(-bound, scale);
    }

    /** Every node, as linear stretches. Where a cell is coarse, it costs what its cheapest end does. */
    void forEachStretch(Meter meter, Consumer<Stretch> stretches) {
        for (int job = 0; job < size(); job++) {
            Job own = instance.jobs[job];
            FixedCurve curve = own.curve();
            long earliest = Math.max(own.earliestEnd(), endAt(job, length[job]));
            for (long from = Holes.next(own.holes(), earliest); from <= own.latestEnd(); ) {
                meter.add(Meter.PER_OBJECT);
                int piece = curve.piece(from);
                long to = Math.min(
                        Math.min(own.latestEnd(), Holes.lastOfRun(own.holes(), from)),
                        piece + 2 < curve.pieces() ? curve.end(piece) - 1 : Times.LATEST);
                addPiece(
                        job,
                        from + Math.floorMod(origin - from, unit),
                        to - Math.floorMod(to - origin, unit),
                        curve.slope(piece),
                        stretches);
                from = Holes.next(own.holes(), to + 1);
            }
        }
    }

    private void addPiece(int job, long from, long to, long slope, Consumer<Stretch> stretches) {
        int first = (int) cellOf(instance.jobs[job], from);
        int last = (int) cellOf(instance.jobs[job], to);
        if (from > to) {
            return;
        }
        if (!isExact()) {
            int partial = slope >= 0 ? first++ : last--;
            stretches.accept(new Stretch(job, partial, partial, cost(job, slope >= 0 ? from : to), 0));
        }
        if (first <= last) {
            long value = cost(job, endAt(job, first) + (slope >= 0 ? 0 : cell - unit));
            stretches.accept(new Stretch(job, first, last, value, first == last ? 0 : scale * slope * cell));
        }
    }
}
