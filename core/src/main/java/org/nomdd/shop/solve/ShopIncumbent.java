package org.nomdd.shop.solve;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.nomdd.network.Shop;
import org.nomdd.network.ShopSchedule;

/** The best schedule and the best bound so far. */
final class ShopIncumbent {
    private final Shop shop;
    private final Consumer<ShopSolution> listener;
    private Optional<ShopSchedule> schedule = Optional.empty();
    private long cost = Long.MAX_VALUE;
    private long bound = Long.MIN_VALUE;
    private long sums = Long.MIN_VALUE;
    private long peaks = Long.MIN_VALUE;
    private boolean infeasible;

    ShopIncumbent(Shop shop, Consumer<ShopSolution> listener) {
        this.shop = shop;
        this.listener = listener;
    }

    ShopSolution solution() {
        return new ShopSolution(
                schedule,
                schedule.isPresent() ? OptionalLong.of(cost) : OptionalLong.empty(),
                bound > Long.MIN_VALUE && !infeasible ? OptionalLong.of(bound) : OptionalLong.empty(),
                infeasible);
    }

    Optional<ShopSchedule> schedule() {
        return schedule;
    }

    long cost() {
        return cost;
    }

    long bound() {
        return bound;
    }

    boolean isProved() {
        return infeasible || bound >= cost;
    }

    /** Whether a schedule of this cost would be proved best. */
    boolean isBound(double value) {
        return value <= (double) bound;
    }

    /** Takes the schedule if the checker finds it valid and better. */
    boolean offer(ShopSchedule offered) {
        long value = offered.violations(shop).isEmpty() ? offered.cost(shop) : Long.MAX_VALUE;
        if (value >= cost) {
            return false;
        }
        schedule = Optional.of(offered);
        cost = value;
        tell();
        return true;
    }

    /** What the sums must undercut in a better schedule. */
    double sumsCutoff() {
        return (double) cost - (double) peaks;
    }

    /** Learns a bound on the weighted makespan and lateness. It must come first. */
    void raisePeaks(long least) {
        peaks = Math.max(peaks, least);
    }

    /** Learns a bound on all other terms. */
    void raiseSums(long least) {
        sums = Math.max(sums, least);
        if (Math.addExact(sums, peaks) > bound) {
            bound = sums + peaks;
            tell();
        }
    }

    void refute() {
        infeasible = true;
        tell();
    }

    private void tell() {
        if (schedule.isPresent() && (infeasible || bound > cost)) {
            throw new IllegalStateException("the shop solver's bound rules out a valid schedule, which is a bug");
        }
        listener.accept(solution());
    }
}
