package org.nomdd.priced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.bound.CompletionBound;
import org.nomdd.bound.Relaxation;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Times;
import org.nomdd.model.Range;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * The priced diagram without arcs: any job may follow any other, after its load. It uses no dominance, so what it drops
 * is in no schedule within the limit at all. A job of length zero stays off the paths, and just pays its least cost.
 */
public final class TimeIndexedRelaxation implements Relaxation {
    /** Two passes, the opening and the closing, a completion bound and the count of arcs. */
    private static final int BYTES_PER_CELL = 92;

    /** A stretch, its mirror image and its reduced copy, with their entries in lists and in two {@link TimeLabels}. */
    private static final int BYTES_PER_STRETCH = 208;

    private static final int SAMPLE = 1 << 12;

    final Grid grid;
    final Budget.Account memory;
    private final Meter meter;
    private final TimeLabels forward;
    private final TimeLabels backward;
    private final long[] opening;

    /** The cost of finishing, by cells before the horizon. */
    private final long[] closing;

    /** For the jobs of length zero, the least that each adds. */
    private final long[] least;

    /** By job, where the last path to visit it did so. */
    private final int[] visited;

    private List<Stretch> stretches;
    private long size;

    // As of the last reduction: the prices, what they and the jobs off the paths add to a path, and the cheapest path.
    private long[] prices = {};
    private long offset;
    private long bound;

    public TimeIndexedRelaxation(Grid grid, Budget.Account memory, Meter meter) {
        this.grid = grid;
        this.memory = memory;
        this.meter = meter;
        memory.reserve(BYTES_PER_CELL * (grid.horizon + 1L));
        forward = new TimeLabels(grid);
        backward = new TimeLabels(grid);
        opening = new long[grid.horizon + 1];
        closing = new long[opening.length];
        Arrays.fill(opening, 1, opening.length, Times.NEVER);
        Arrays.setAll(closing, left -> grid.finishCost((long) grid.horizon - left));
        visited = new int[grid.size()];
        least = new long[grid.size()];
        Arrays.setAll(
                least,
                job -> grid.scale
                        * (grid.instance.jobs[job].leastCost()
                                + (grid.instance.jobs[job].optional()
                                        ? 0
                                        : grid.instance.changeovers.prices().share(grid.instance.jobs[job].family()))));
        List<Stretch> all = new ArrayList<>();
        grid.forEachStretch(meter, one -> {
            memory.reserve(BYTES_PER_STRETCH);
            all.add(one);
        });
        stretches = all;
        use();
    }

    private void use() {
        meter.add((long) Meter.PER_OBJECT * stretches.size());
        forward.use(stretches.stream());
        size = stretches.stream().mapToLong(one -> one.to() - one.from() + 1).sum() + 4L * grid.horizon;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long solve(long[] given, int[] visits) {
        forward.run(given, opening, meter);
        int time = 0;
        for (int end = 0; end <= grid.horizon; end++) {
            time = total(end) < total(time) ? end : time;
        }
        long value = total(time);
        Arrays.setAll(visits, job -> grid.length[job] == 0 ? 1 : 0);
        for (int later = grid.size(); value < Grid.UNREACHABLE; ) {
            boolean first = forward.bestJob[time] != later;
            later = first ? forward.bestJob[time] : forward.secondJob[time];
            if (later == TimeLabels.NO_JOB) {
                return value + offset(given);
            }
            visits[later]++;
            visited[later] = first ? forward.bestEnd[time] : forward.secondEnd[time];
            time = visited[later] - grid.length[later];
        }
        return Times.NEVER;
    }

    /**
     * The same for a machine that may do any of its jobs or none, without the sum of the prices: what it gains at most.
     * A job off the paths is taken wherever that gains anything.
     */
    public long cheapest(long[] given, int[] visits) {
        long value = solve(given, visits) - offset(given);
        if (value >= 0) {
            value = 0;
            Arrays.fill(visits, 0);
        }
        for (int job = 0; job < given.length; job++) {
            if (grid.length[job] == 0) {
                long gain =
                        Math.min(0, grid.scale * grid.instance.jobs[job].curve().least() - given[job]);
                visits[job] = gain < 0 ? 1 : 0;
                value += gain;
            }
        }
        return value;
    }

    /** The clock time at which the job ended on the last path to visit it. */
    public long lastEnd(int job) {
        return grid.instance.frame.time().first(grid.endAt(job, visited[job]));
    }

    private long total(int end) {
        return forward.best[end] + closing[grid.horizon - end];
    }

    private long offset(long[] given) {
        long sum = 0;
        for (int job = 0; job < given.length; job++) {
            sum += grid.length[job] == 0 ? least[job] : given[job];
        }
        return sum;
    }

    @Override
    public void reduce(long[] given, long limit) {
        prices = given.clone();
        offset = offset(given);
        bound = solve(given, new int[given.length]);
        backward.use(stretches.stream().map(one -> one.mirror(grid)));
        backward.run(given, closing, meter);
        List<Stretch> kept = new ArrayList<>();
        for (Stretch one : stretches) {
            int from = one.from();
            int to = one.to();
            while (from <= to && through(one, from) > limit) {
                from++;
            }
            while (to > from && through(one, to) > limit) {
                to--;
            }
            if (from <= to) {
                kept.add(one.within(from, to));
            }
        }
        stretches = kept;
        use();
    }

    /** The least scaled value of a path through a node, as of the last reduction. */
    long through(Stretch one, int end) {
        int job = one.job();
        if (grid.length[job] == 0) {
            return bound + one.at(end) - least[job];
        }
        return forward.before(end - grid.length[job], job) + one.at(end) - prices[job] + after(end, job);
    }

    /** The least that the rest of a path adds after a job that ends at this boundary, with all the prices. */
    long after(int end, int job) {
        return backward.before(grid.horizon - end, job) + offset;
    }

    /** The prices of the last reduction, where a job off the paths has its least cost as its price. */
    public long[] prices() {
        return IntStream.range(0, prices.length)
                .mapToLong(job -> grid.length[job] == 0 ? least[job] : prices[job])
                .toArray();
    }

    /** About how many arcs a {@link PricedDiagram} would have to look at: the pairs of nodes that meet. */
    public double arcs() {
        int[] entering = new int[grid.horizon + 2];
        for (Stretch one : stretches) {
            entering[one.from()]++;
            entering[one.to() + 1]--;
        }
        double arcs = 0;
        long nodes = 0;
        for (int change : entering) {
            nodes += change;
            arcs += (double) nodes * (double) nodes;
        }
        return arcs;
    }

    /** The cutoff that would leave about this share of the nodes, by a sample of them at the last reduction. */
    public long cutoffKeeping(double share) {
        int spacing = (int) (1 + size / SAMPLE);
        long[] values = stretches.stream()
                .flatMapToLong(one -> IntStream.iterate(
                                one.from() + (one.job() + spacing / 2) % spacing,
                                end -> end <= one.to(),
                                end -> end + spacing)
                        .mapToLong(end -> through(one, end)))
                .toArray();
        meter.add((long) Meter.PER_OBJECT * values.length);
        return values.length == 0
                ? Times.NEVER
                : grid.unscaled(Sorter.select(values, values.length, (int) (share * (values.length - 1))));
    }

    /** By job, the first and the last end that the last reduction has left; an empty range if it has left none. */
    public Range[] ends() {
        Range[] ends = new Range[grid.size()];
        Arrays.fill(ends, new Range(Times.LATEST, Times.EARLIEST));
        for (Stretch one : stretches) {
            int job = one.job();
            ends[job] = new Range(
                    Math.min(ends[job].min(), grid.endAt(job, one.from())),
                    Math.max(ends[job].max(), grid.endAt(job, one.to() + 1L) - 1));
        }
        return ends;
    }

    List<Stretch> stretches() {
        return stretches;
    }

    /** The bound of the last reduction, for an instance with the same or fewer jobs, in any order. */
    public CompletionBound completionBound(Instance instance) {
        long[] byTask = new long[instance.frame.tasks()];
        long[] all = prices();
        for (int job = 0; job < all.length; job++) {
            byTask[grid.instance.jobs[job].task()] = all[job];
        }
        long[] tailSums = new long[instance.size() + 1];
        for (int job = instance.size() - 1; job >= 0; job--) {
            tailSums[job] = tailSums[job + 1] + byTask[instance.jobs[job].task()];
        }

        long[] rest = new long[grid.horizon + 1];
        for (int end = grid.horizon; end >= 0; end--) {
            rest[end] = Math.min(backward.best[grid.horizon - end], end == grid.horizon ? Times.NEVER : rest[end + 1]);
        }
        return new PricedBound(grid, rest, tailSums);
    }
}
