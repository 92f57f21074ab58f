package org.nomdd.bound;

import java.util.Arrays;
import org.nomdd.work.Meter;

/**
 * Shor's r-algorithm, which maximises a concave function by its subgradients. Following those zigzags across ridges, so
 * space is stretched along the difference of each two in turn, which flattens the ridge between them.
 */
public final class RAlgorithm {
    private static final double DILATION = 2;

    /** How the stride changes when a direction goes on rising, and when one step overshoots. */
    private static final double LONGER = 1.2;

    private static final double SHORTER = 0.95;

    private final double[][] metric;
    private final double[] direction;
    private final double[] lastSlope;
    private final Meter meter;
    private double stride;

    /** The steps taken in the present direction; 0 before the first. */
    private int steps;

    /** A search in which each coordinate moves, at first, in proportion to the square of its scale. */
    public RAlgorithm(double[] scales, Meter meter) {
        this.meter = meter;
        metric = new double[scales.length][scales.length];
        for (int k = 0; k < scales.length; k++) {
            metric[k][k] = scales[k];
        }
        direction = new double[scales.length];
        lastSlope = new double[scales.length];
    }

    /** Moves the point, given a subgradient there. The first stride aims to gain {@code rise}. */
    public void move(double[] point, double[] slope, double rise) {
        if (steps > 0 && dot(direction, slope) > 0) {
            stride *= steps++ > 1 ? LONGER : 1;
        } else {
            turn(slope, rise);
        }
        addTo(point, stride, direction);
    }

    /** Makes the strides shorter by a factor. */
    public void shorten(double factor) {
        stride *= factor;
    }

    private void turn(double[] slope, double rise) {
        meter.add((long) slope.length * slope.length);
        if (steps > 0) {
            Arrays.setAll(lastSlope, k -> slope[k] - lastSlope[k]);
            double[] ridge = transposedTimes(lastSlope);
            double square = Math.max(Double.MIN_NORMAL, dot(ridge, ridge));
            for (double[] row : metric) {
                addTo(row, (1 / DILATION - 1) * dot(row, ridge) / square, ridge);
            }
        }
        double[] stretched = transposedTimes(slope);
        double norm = Math.max(1e-100, Math.sqrt(dot(stretched, stretched)));
        stride = steps == 0 ? rise / Math.max(1, norm) : steps == 1 ? SHORTER * stride : stride;
        Arrays.setAll(direction, k -> dot(metric[k], stretched) / norm);
        System.arraycopy(slope, 0, lastSlope, 0, slope.length);
        steps = 1;
    }

    private double[] transposedTimes(double[] vector) {
        double[] product = new double[vector.length];
        for (int k = 0; k < vector.length; k++) {
            if (vector[k] != 0) {
                addTo(product, vector[k], metric[k]);
            }
        }
        return product;
    }

    private static void addTo(double[] sum, double factor, double[] vector) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * vector[k];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
