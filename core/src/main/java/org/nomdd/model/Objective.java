package org.nomdd.model;

import java.util.List;
import java.util.Optional;

/** What to minimise. An absent task costs nothing, and a machine with no present task has the value 0. */
public final class Objective {
    /** The forms an objective takes. Later releases may add to them. */
    public enum Kind {
        /** The latest end, with the setup to the end state. */
        MAKESPAN,
        /** The sum of one {@link Cost} for each present task. */
        END_COSTS,
        /** The sum of the setups between neighbours, with those from the start state and to the end state. */
        SETUP_COST
    }

    private final Kind kind;
    private final List<Cost> costs;
    private final Optional<Setups> setupPrices;

    private Objective(Kind kind, List<Cost> costs, Optional<Setups> setupPrices) {
        this.kind = kind;
        this.costs = costs;
        this.setupPrices = setupPrices;
    }

    /** The time at which the machine is done. */
    public static Objective makespan() {
        return new Objective(Kind.MAKESPAN, List.of(), Optional.empty());
    }

    /** The sum of the tasks' costs, given in task order. */
    public static Objective sum(List<Cost> costs) {
        return new Objective(Kind.END_COSTS, List.copyOf(costs), Optional.empty());
    }

    /** The sum of the tasks' costs, given in task order. */
    public static Objective sum(Cost... costs) {
        return sum(List.of(costs));
    }

    /** The total setup time. */
    public static Objective setupCost() {
        return new Objective(Kind.SETUP_COST, List.of(), Optional.empty());
    }

    /** The total setup cost, where a changeover has a price of its own. The rule of {@code prices} is unused. */
    public static Objective setupCost(Setups prices) {
        return new Objective(Kind.SETUP_COST, List.of(), Optional.of(prices));
    }

    /** The form of this objective. */
    public Kind kind() {
        return kind;
    }

    /** The tasks' costs; empty unless the kind is {@link Kind#END_COSTS}. */
    public List<Cost> costs() {
        return costs;
    }

    /** The prices of changeovers, where they differ from the machine's setup times. */
    public Optional<Setups> setupPrices() {
        return setupPrices;
    }

    @Override
    public String toString() {
        return kind
                + (costs.isEmpty() ? "" : " " + costs)
                + setupPrices.map(s -> " " + s).orElse("");
    }
}
