package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * One contender's run on one instance. Its schedule has passed the checker.
 *
 * @param seconds wall time after reading the file, building the model included
 * @param proved whether the schedule was proved best
 * @param cost the schedule's cost in the file's units, if there is a schedule
 * @param bound the lower bound in the file's units, if there is one
 */
record Trial(double seconds, boolean proved, Optional<BigDecimal> cost, Optional<BigDecimal> bound) {
    /** Stops the benchmark if the run contradicts a published value: a fast wrong answer must not reach a table. */
    Trial agreeingWith(Known known) {
        boolean boundTooHigh = bound.filter(
                        value -> value.subtract(known.value()).compareTo(known.tolerance()) > 0)
                .isPresent();
        boolean costTooLow = known.proven()
                && cost.filter(value -> known.value().subtract(value).compareTo(known.tolerance()) > 0)
                        .isPresent();
        if (boundTooHigh || costTooLow) {
            throw new IllegalStateException(
                    known.name() + ": " + this + " contradicts the known value " + known.value());
        }
        return this;
    }

    /** By how many percent the cost exceeds the known value; infinite without a schedule. */
    double excess(Known known) {
        return cost.map(value -> value.compareTo(known.value()) == 0
                        ? 0
                        : 100 * (value.doubleValue() / known.value().doubleValue() - 1))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** By how many percent the bound is below a value. */
    double shortfall(BigDecimal value) {
        return bound.map(least ->
                        least.compareTo(value) == 0 ? 0 : 100 * (1 - least.doubleValue() / value.doubleValue()))
                .orElse(100.0);
    }

    /** The cost against the known value: in percent, unless that value is zero. */
    String against(Known known) {
        return cost.filter(value -> known.value().signum() == 0)
                .map(value -> "cost " + value.toPlainString())
                .orElseGet(() -> Table.percent(excess(known)));
    }

    static String provedOf(List<Trial> trials) {
        return trials.stream().filter(Trial::proved).count() + " of " + trials.size();
    }

    static double slowest(List<Trial> trials) {
        return trials.stream().mapToDouble(Trial::seconds).max().orElse(0);
    }

    /** Empty if there is none. */
    static String slowestProof(List<Trial> trials) {
        List<Trial> proofs = trials.stream().filter(Trial::proved).toList();
        return proofs.isEmpty() ? "" : Table.seconds(slowest(proofs));
    }

    static double geometricMean(List<Trial> trials) {
        return Math.exp(trials.stream()
                .mapToDouble(trial -> Math.log(trial.seconds))
                .average()
                .orElse(0));
    }
}
