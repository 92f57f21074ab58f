package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.nomdd.cli.instance.Instance;

/**
 * A public instance and the cost of its best known schedule.
 *
 * @param name its name in {@code values.csv}
 * @param reader reads its file
 * @param value that cost, to two decimals
 * @param proven whether no schedule costs less
 * @param peerSeconds the recorded time of the best exact program, or NaN
 * @param tolerance by how much the value may be wrong
 */
record Known(
        String name,
        Supplier<Instance> reader,
        BigDecimal value,
        boolean proven,
        double peerSeconds,
        BigDecimal tolerance) {
    Known(String name, Supplier<Instance> reader, BigDecimal value, boolean proven, double peerSeconds) {
        this(name, reader, value, proven, peerSeconds, new BigDecimal("0.01"));
    }

    Known offByOneAtMost() {
        return new Known(name, reader, value, proven, peerSeconds, BigDecimal.ONE);
    }

    Instance read() {
        return reader.get();
    }
}
