package org.nomdd.solve;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The temperature of simulated annealing. It follows the share of the moves that go uphill, so it needs no unit. That
 * share falls geometrically over the stages of a run.
 */
public final class Cooling {
    public static final int STAGES = 256;

    /** Samples of the exponential distribution, which Metropolis's rule needs at every move. */
    private static final double[] EXPONENTIAL = IntStream.range(0, 1024)
            .mapToDouble(k -> -StrictMath.log((k + 0.5) / 1024))
            .toArray();

    private final double hot;
    private final double cold;
    private double temperature;
    private int moves;
    private int uphill;

    /** With the shares at the start and at the end, and a schedule's cost and size for a first temperature. */
    public Cooling(double hot, double cold, double cost, int size) {
        this.hot = hot;
        this.cold = cold;
        temperature = 1 + Math.abs(cost) / size / size;
    }

    /** By how much the next move may raise the cost. */
    public double allowance(SplittableRandom random) {
        return temperature * EXPONENTIAL[random.nextInt() & 1023];
    }

    public void count(boolean wentUphill) {
        moves++;
        uphill += wentUphill ? 1 : 0;
    }

    public void endStage(int stage) {
        double wanted = moves * hot * StrictMath.pow(cold / hot, (double) stage / STAGES);
        temperature *= StrictMath.pow((wanted + 1) / (uphill + 1), 0.25);
        moves = 0;
        uphill = 0;
    }
}
