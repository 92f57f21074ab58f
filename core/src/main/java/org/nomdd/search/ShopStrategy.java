package org.nomdd.search;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.SharedResources;

/** What a host knows of a shop before it posts it: the shop solver's result, and which complete search suits it. */
public final class ShopStrategy {
    /** The complete searches. */
    public enum Kind {
        /** The cheapest-path search, on the only machine. */
        ONE_MACHINE,
        /** The same on several, whose costs count setups or may fall with time. */
        PATHS,
        /** The pair search. */
        PAIRS,
        /** Starts in the order of time, where there are too many pairs for either of the others. */
        TIMES
    }

    /** Beyond this many pairs, a search that weighs them all at each node is too slow to gain anything. */
    private static final long MOST_PAIRS = 10_000;

    /** The shop solver's time in milliseconds, unless the caller runs it. */
    private static final long SHORTEST_RUN = 50;

    private static final long LONGEST_RUN = 5000;

    public final Formulation formulation;
    public final Solution solution;
    public final Kind kind;

    /** Whether no cost falls with time, so that among fixed orders the earliest starts are best. */
    final boolean isRegular;

    /** Without a given result it runs the shop solver, except on one machine, whose constraint does that itself. */
    public ShopStrategy(Formulation formulation, Optional<Solution> given) {
        this.formulation = formulation;
        isRegular = formulation.startCosts.isEmpty()
                && Stream.concat(
                                formulation.machines.stream().flatMap(machine -> machine.objective().costs().stream()),
                                formulation.jobCosts.stream().map(Formulation.JobCost::cost))
                        .allMatch(ShopStrategy::neverFalls);
        kind = kind();
        given.ifPresent(this::requireFit);
        solution = given.orElseGet(() -> kind == Kind.ONE_MACHINE ? Solution.unknown() : solve());
    }

    /** Whether the objective has no setup cost, and no end cost that falls with time. */
    public static boolean suitsPairs(Objective objective) {
        return objective.setupWeight() == 0 && objective.costs().stream().allMatch(ShopStrategy::neverFalls);
    }

    private static boolean neverFalls(Cost cost) {
        return cost.slopeAfter(-Task.TIME_LIMIT - 1) >= 0
                && cost.breakpoints().stream().allMatch(time -> cost.slopeAfter(time) >= 0);
    }

    private Kind kind() {
        if (formulation.asOneMachine().isPresent()) {
            return Kind.ONE_MACHINE;
        }
        long pairs = Stream.concat(
                        formulation.machines.stream().map(MachineProblem::problem),
                        formulation.resources.cliques.stream().map(SharedResources.Clique::problem))
                .mapToLong(problem -> problem.tasks().size())
                .map(size -> size * (size - 1) / 2)
                .sum();
        if (pairs > MOST_PAIRS) {
            return Kind.TIMES;
        }
        return formulation.machines.stream().map(MachineProblem::objective).allMatch(ShopStrategy::suitsPairs)
                ? Kind.PAIRS
                : Kind.PATHS;
    }

    private void requireFit(Solution given) {
        given.schedule().ifPresent(schedule -> {
            long cost = NoMdd.cost(formulation.shop, formulation.objective, schedule);
            if (cost != given.objective().orElseThrow()) {
                throw new IllegalArgumentException("the solution is of another shop or objective: it claims a cost of "
                        + given.objective().orElseThrow() + ", but its schedule costs " + cost + " here");
            }
        });
    }

    /**
     * A host soon proves a small shop and gains little on a large one, so the time grows with the square of the size.
     */
    private Solution solve() {
        long size = formulation.shop.tasks().size();
        try {
            return Solver.of(formulation.shop, formulation.objective)
                    .withTimeLimit(Duration.ofMillis(Math.max(SHORTEST_RUN, Math.min(size * size / 100, LONGEST_RUN))))
                    .solve();
        } catch (IllegalArgumentException unbounded) {
            // Within the host's horizon, even a cost that falls for ever has a least value.
            return Solution.unknown();
        }
    }

    /** A time by which some best schedule has ended, and so has the shop solver's. */
    public long horizon() {
        return solution.schedule().stream()
                .flatMap(schedule -> schedule.sequence().stream())
                .mapToLong(Placement::end)
                .reduce(formulation.horizon(), Math::max);
    }

    /** A cost that no schedule undercuts, whatever the host adds to the shop; the greatest long if there is none. */
    public long bound() {
        return solution.status() == Solution.Status.INFEASIBLE
                ? Long.MAX_VALUE
                : solution.bound().orElse(Long.MIN_VALUE);
    }

    /** Whether the complete search follows the machines' cheapest paths. */
    public boolean hasPaths() {
        return kind == Kind.ONE_MACHINE || kind == Kind.PATHS;
    }

    /**
     * Whether the complete search is better off without diagrams: it does not follow their costs, or they are large.
     */
    public boolean prefersRules() {
        return kind == Kind.TIMES
                || (kind == Kind.PAIRS && formulation.machines.stream().anyMatch(MachineProblem::isPriced));
    }
}
