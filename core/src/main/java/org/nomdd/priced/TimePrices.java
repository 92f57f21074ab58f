package org.nomdd.priced;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.nomdd.bound.RAlgorithm;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * First prices for the jobs, from prices on time. The ascent is slow where many jobs' prices must move together, and
 * those are the directions in which the worth of time changes. So that worth is found first, on a few periods and then
 * on ever more: each job takes its cheapest place and pays for its time there, and time gets dearer where too much of
 * it is taken. What a job then pays in all is its price. Any prices give a valid bound, so this may be rough.
 */
public final class TimePrices {
    private static final int FIRST_PERIODS = 4;

    /** The periods are doubled up to this many, or to one for every few jobs. */
    private static final int PERIODS = 32;

    private static final int JOBS_PER_PERIOD = 8;
    private static final int STEPS = 60;

    /** Places that differ by less than this share of what their time is worth count as equally good. */
    private static final double TOLERANCE = 0.02;

    private final Grid grid;
    private final Budget.Account memory;

    /** By job, a sample of its nodes: the cost, and the start and the end in periods. */
    private final double[][] places;

    private final double[] paid;

    /** The worth of each period, and a last zero. */
    private double[] worth = new double[FIRST_PERIODS / 2 + 1];

    /** The worth of all time before each period. */
    private double[] before = {};

    /** Finds the prices, on the relaxation's account. The {@code target} is the scaled cost of a good schedule. */
    public TimePrices(TimeIndexedRelaxation relaxation, long target, Meter meter) {
        grid = relaxation.grid;
        memory = relaxation.memory;
        places = new double[grid.size()][0];
        paid = new double[grid.size()];
        double costs = (double) target - (double) (grid.scale * grid.instance.frame.constant());
        int most = Math.min(grid.size(), Math.max(PERIODS, grid.size() / JOBS_PER_PERIOD));
        for (int periods = FIRST_PERIODS; periods / 2 < Math.max(most, FIRST_PERIODS); periods *= 2) {
            double[] coarser = worth;
            worth = IntStream.rangeClosed(0, periods)
                    .mapToDouble(period -> period == 2 * (coarser.length - 1) ? 0 : half(coarser, period))
                    .toArray();
            before = new double[worth.length];
            sample(relaxation.stretches(), Math.max(1.0, grid.horizon) / periods);
            tune(costs, meter);
        }
    }

    /** The worth of half a period, which leans towards that of the period next to it. */
    private static double half(double[] coarser, int half) {
        int neighbour = Math.max(0, Math.min(coarser.length - 2, half / 2 + (half % 2 == 0 ? -1 : 1)));
        return (3 * coarser[half / 2] + coarser[neighbour]) / 8;
    }

    private void sample(List<Stretch> stretches, double cellsPerPeriod) {
        int spacing = (int) Math.ceil(cellsPerPeriod);
        int[] counts = new int[grid.size()];
        stretches.forEach(one -> sample(one, spacing, end -> counts[one.job()] += 3));
        for (int job = 0; job < counts.length; job++) {
            memory.reserve((long) Double.BYTES * (counts[job] - places[job].length));
            places[job] = new double[counts[job]];
        }
        Arrays.fill(counts, 0);
        for (Stretch one : stretches) {
            int job = one.job();
            sample(one, spacing, end -> {
                places[job][counts[job]++] = (double) one.at(end);
                places[job][counts[job]++] = (end - grid.length[job]) / cellsPerPeriod;
                places[job][counts[job]++] = end / cellsPerPeriod;
            });
        }
    }

    private static void sample(Stretch one, int spacing, IntConsumer ends) {
        // Each job has a phase of its own, or all would crowd at the same few times.
        int next = one.from() + 1 + (int) (spacing * (one.job() * 0.618 % 1));
        for (int end = one.from();
                end <= one.to();
                end = end == one.to() ? end + 1 : Math.min(one.to(), next), next += spacing) {
            ends.accept(end);
        }
    }

    private void tune(double target, Meter meter) {
        double[] overuse = new double[worth.length];
        double[] scales = new double[worth.length];
        Arrays.fill(scales, 0, worth.length - 1, 1);
        RAlgorithm search = new RAlgorithm(scales, meter);
        long size = Arrays.stream(places).mapToLong(sample -> sample.length).sum();
        double best = Double.NEGATIVE_INFINITY;
        double[] bestWorth = worth;
        for (int step = 0; step < STEPS + worth.length; step++) {
            meter.add(size);
            double value = place(overuse);
            if (value > best) {
                best = value;
                bestWorth = worth.clone();
            }
            search.move(worth, overuse, Math.abs(target - best) / 2);
            Arrays.setAll(worth, period -> Math.max(0, worth[period]));
        }
        worth = bestWorth;
        place(overuse);
    }

    /** Puts each job at its cheapest place, and returns what they pay, less the worth of all time. */
    private double place(double[] overuse) {
        int periods = worth.length - 1;
        for (int period = 0; period < periods; period++) {
            before[period + 1] = before[period] + worth[period];
        }
        Arrays.fill(overuse, -1);
        double value = -before[periods];
        for (int job = 0; job < paid.length; job++) {
            double[] sample = places[job];
            double least = Double.POSITIVE_INFINITY;
            int chosen = -1;
            for (int at = 0; at < sample.length; at += 3) {
                double cost = sample[at] + worthAt(sample, at);
                if (cost < least) {
                    least = cost;
                    chosen = at;
                }
            }
            boolean absent = chosen < 0 || (least > 0 && grid.instance.jobs[job].optional());
            paid[job] = absent ? 0 : least;
            value += paid[job];
            for (int period = absent ? periods : (int) sample[chosen + 1];
                    period < periods && period < sample[chosen + 2];
                    period++) {
                overuse[period] += Math.min(period + 1, sample[chosen + 2]) - Math.max(period, sample[chosen + 1]);
            }
        }
        Arrays.setAll(overuse, period -> worth[period] == 0 ? Math.max(0, overuse[period]) : overuse[period]);
        return value;
    }

    private double worthAt(double[] sample, int at) {
        return worthUpTo(sample[at + 2]) - worthUpTo(sample[at + 1]);
    }

    private double worthUpTo(double time) {
        int period = (int) time;
        return before[period] + worth[period] * (time - period);
    }

    /** The scaled prices, by job. */
    public long[] prices() {
        return Arrays.stream(paid)
                .mapToLong(price -> Math.max(-grid.priceLimit, Math.min(grid.priceLimit, Math.round(price))))
                .toArray();
    }

    /** The jobs in the order of their places. Where many cost about the same, as before a due date, the last counts. */
    public Instance order() {
        double[] middles = new double[places.length];
        for (int job = 0; job < places.length; job++) {
            double[] sample = places[job];
            double least = Double.POSITIVE_INFINITY;
            for (int at = 0; at < sample.length; at += 3) {
                least = Math.min(least, sample[at] + worthAt(sample, at));
                if (sample[at] + (1 - TOLERANCE) * worthAt(sample, at) <= least) {
                    middles[job] = sample[at + 1] + sample[at + 2];
                }
            }
        }
        Job[] jobs = IntStream.range(0, middles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> middles[job]))
                .map(job -> grid.instance.jobs[job])
                .toArray(Job[]::new);
        return grid.instance.withJobs(jobs).obeyingPrecedences();
    }
}
