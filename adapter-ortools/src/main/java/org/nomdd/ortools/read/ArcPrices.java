package org.nomdd.ortools.read;

import java.util.Arrays;
import java.util.Set;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.network.Disjunctive;

/** What the objective charges for the arcs of one machine's circuit. */
final class ArcPrices {
    private final Disjunctive machine;
    private final Set<Changeover> arcs;
    /** By {@code [from][to]}, with the start and the end state last. */
    private final long[][] prices;

    ArcPrices(Disjunctive machine, Set<Changeover> arcs) {
        this.machine = machine;
        this.arcs = arcs;
        prices = new long[machine.size() + 1][machine.size() + 1];
    }

    private int node(int task) {
        return task == Changeover.STATE ? machine.size() : task;
    }

    private long price(Changeover arc) {
        return prices[node(arc.from())][node(arc.to())];
    }

    void add(Changeover arc, long price) {
        prices[node(arc.from())][node(arc.to())] = Math.addExact(price(arc), price);
    }

    /** If an arc out of the task is rewarded, takes the least price off all those arcs, and returns it; else 0. */
    long lower(int from) {
        long[] row = prices[node(from)];
        long least = Arrays.stream(row).reduce(0, Math::min);
        Arrays.setAll(row, to -> Math.subtractExact(row[to], least));
        return least;
    }

    /** A multiple of the setup times if the prices are that, which core solves best. No price may be negative. */
    Objective objective() {
        long weight = arcs.stream()
                .filter(arc -> time(arc) > 0)
                .mapToLong(arc -> price(arc) / time(arc))
                .min()
                .orElse(0);
        if (weight > 0 && arcs.stream().allMatch(arc -> price(arc) == weight * time(arc))) {
            return Objective.setupCost().times(weight);
        }
        // Tasks without an arc are never neighbours, so any price is right for them, and a high one keeps them apart.
        int size = machine.size();
        long[][] all = new long[size + 1][size + 1];
        long highest = arcs.stream().mapToLong(this::price).max().orElse(0);
        Arrays.stream(all).forEach(row -> Arrays.fill(row, highest));
        arcs.forEach(arc -> all[node(arc.from())][node(arc.to())] = price(arc));
        long[][] between = new long[size][];
        Arrays.setAll(between, from -> Arrays.copyOf(all[from], size));
        return Objective.setupCost(Setups.byTask(between)
                .withStart(0, Arrays.copyOf(all[size], size))
                .withEnd(Arrays.stream(all, 0, size).mapToLong(row -> row[size]).toArray()));
    }

    private long time(Changeover arc) {
        if (arc.from() == Changeover.STATE) {
            return machine.setups.map(setups -> setups.fromStart(arc.to())).orElse(0L);
        }
        return arc.to() == Changeover.STATE ? machine.setupToEnd(arc.from()) : machine.setup(arc.from(), arc.to());
    }
}
