package org.nomdd.bound;

import java.util.Arrays;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Tunes the prices of a {@link Relaxation}. A job that the cheapest path misses needs a higher price, and one that it
 * repeats a lower one: {@code 1 - visits} is a subgradient. Only the search is in floating point. The prices that the
 * relaxation sees are whole numbers, so each bound is exact.
 */
public final class Ascent {
    /** The most jobs; the {@link RAlgorithm} keeps a square matrix. */
    public static final int MOST_JOBS = 2000;

    private static final double FADING = 0.95;

    /** The share of the gap that the first stride aims for. */
    private static final double FIRST = 0.3;

    private final Job[] jobs;
    private final long priceLimit;
    private final Meter meter;
    private final double[] scales;
    private final double[] point;
    private final long[] prices;
    private final int[] visits;

    /** By job, how often of late it was not visited once. */
    private final double[] violation;

    private RAlgorithm search;
    private long[] bestPrices;
    private long best = -Times.NEVER;
    private long lastTarget;

    /** An ascent from these prices, by job, none of which will exceed the limit in magnitude. */
    public Ascent(Instance instance, long[] first, long priceLimit, Budget.Account memory, Meter meter) {
        this.priceLimit = priceLimit;
        this.meter = meter;
        jobs = instance.jobs;
        memory.reserve((long) Double.BYTES * jobs.length * jobs.length);
        // A price is mostly for time, so that of a long job moves further.
        double mean = Arrays.stream(jobs).mapToDouble(instance::load).average().orElse(0) + 1;
        scales = Arrays.stream(jobs)
                .mapToDouble(job -> Math.sqrt((double) instance.load(job) / mean + 0.1))
                .toArray();
        search = new RAlgorithm(scales, meter);
        prices = new long[jobs.length];
        point = Arrays.stream(first).asDoubleStream().toArray();
        roundIntoRange();
        bestPrices = prices.clone();
        visits = new int[jobs.length];
        violation = new double[jobs.length];
    }

    /** Starts afresh from these prices, for a relaxation that has become stronger. */
    public void restart(long[] from) {
        search = new RAlgorithm(scales, meter);
        bestPrices = from.clone();
        best = -Times.NEVER;
        Arrays.setAll(prices, job -> bestPrices[job]);
        Arrays.setAll(point, job -> (double) bestPrices[job]);
        Arrays.fill(violation, 0);
    }

    /** The best scaled bound so far, or {@link Times#NEVER} if there is no path. */
    public long bound() {
        return best;
    }

    /** The prices of that bound, not to be changed. */
    public long[] prices() {
        return bestPrices;
    }

    /** The mandatory job that the latest paths have missed or repeated most often, or -1 if there is none. */
    public int worstJob() {
        int worst = -1;
        for (int job = 0; job < jobs.length; job++) {
            worst = !jobs[job].optional() && violation[job] > (worst < 0 ? 0 : violation[worst]) ? job : worst;
        }
        return worst;
    }

    /**
     * Solves the relaxation once, and moves the prices. The scaled target, a schedule's cost, sets the first stride.
     */
    public void step(Relaxation relaxation, long target) {
        if (best > -Times.NEVER && best < target && target < lastTarget) {
            // The strides were made for a gap that has turned out too wide.
            search.shorten(((double) target - (double) best) / ((double) lastTarget - (double) best));
            Arrays.setAll(prices, job -> bestPrices[job]);
            Arrays.setAll(point, job -> (double) bestPrices[job]);
        }
        lastTarget = target;
        long value = relaxation.solve(prices, visits);
        if (value > best) {
            best = value;
            bestPrices = prices.clone();
        }
        // An optional job is visited at most once, so its price is never positive.
        double[] slope = new double[jobs.length];
        Arrays.setAll(slope, job -> jobs[job].optional() && prices[job] == 0 && visits[job] == 0 ? 0 : 1 - visits[job]);
        Arrays.setAll(violation, job -> FADING * violation[job] + (slope[job] == 0 ? 0 : 1));
        search.move(point, slope, FIRST * ((double) target - (double) best));
        roundIntoRange();
        meter.add((long) Meter.PER_OBJECT * jobs.length);
    }

    private void roundIntoRange() {
        for (int job = 0; job < jobs.length; job++) {
            point[job] = Math.max(
                    -(double) priceLimit, Math.min(jobs[job].optional() ? 0 : (double) priceLimit, point[job]));
            prices[job] = Math.round(point[job]);
        }
    }
}
