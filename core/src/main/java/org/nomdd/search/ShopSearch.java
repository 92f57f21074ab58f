package org.nomdd.search;

import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.model.Schedule;
import org.nomdd.spi.NoOverlapPropagator;

/**
 * The search of a shop in a host, as a series of <em>rounds</em> from the root. A round opens with some cuts, all taken
 * at once, and ends when it is exhausted or has had its share of failures.
 *
 * <p>The first round tries the shop solver's schedule. If the host rejects it, the next ones keep its modes and its
 * order and let the times give way. From the first solution on, rounds in a neighbourhood of the best one take turns
 * with complete rounds, which have no opening and ever more failures. Only the exhaustion of one of those ends the
 * search.
 *
 * <p>A host that opens no round gets one complete search, which follows the guide to its first solution.
 */
public final class ShopSearch<V extends Domain> {
    private static final int FAILURES = 100;
    private static final int FAILURES_IN_NEIGHBOURHOOD = 30;
    private static final double GROWTH = 1.3;

    /** An opening takes about as long as this many nodes. */
    private static final int OPENING_NODES = 10;

    private enum Round {
        NONE,
        GUIDE,
        /** No task starts before its time in the guide. */
        DELAY,
        /** One routing is placed after another. It suits constraints on whole orders, which a delay would let clash. */
        ROUTINGS,
        /** The guide gives only preferences. */
        DISPATCH,
        NEIGHBOURHOOD,
        COMPLETE
    }

    private final ShopStrategy strategy;
    private final ShopVariables<V> variables;
    private final List<? extends NoOverlapPropagator<?>> machines;
    private final Guide<V> guide;
    private final Chronology<V> chronology;
    private final Neighbourhoods neighbourhoods;

    private Round round = Round.NONE;
    private boolean solved;
    private boolean improvedInRound;
    private double allowance = FAILURES;
    private long failuresLeft;

    /** The nodes that neighbourhoods may still take, which complete rounds and their own solutions earn. */
    private double credit;

    /** What a node of a complete round earns. */
    private double share;

    public ShopSearch(
            ShopStrategy strategy, ShopVariables<V> variables, List<? extends NoOverlapPropagator<?>> machines) {
        this.strategy = strategy;
        this.variables = variables;
        this.machines = machines;
        guide = new Guide<>(strategy.formulation.shop, variables);
        chronology = new Chronology<>(variables, guide);
        neighbourhoods = new Neighbourhoods(guide);
        strategy.solution.schedule().ifPresent(guide::follow);
        reset();
    }

    /** A new search begins. The guide stays. */
    public void reset() {
        solved = false;
        allowance = FAILURES;
        credit = 0;
        share = strategy.kind == ShopStrategy.Kind.TIMES ? 16 : 2;
        begin(Round.NONE, Long.MAX_VALUE);
    }

    /**
     * Begins the next round at the root, and returns its opening.
     *
     * @param opens false if the host cannot take several cuts at once, and so gets no round that needs that
     */
    public List<Cut<V>> openRound(boolean opens) {
        if (round == Round.NEIGHBOURHOOD && !improvedInRound) {
            neighbourhoods.adapt(failuresLeft > 0);
        }
        if (round == Round.NONE
                && strategy.solution.objective().orElse(Long.MIN_VALUE)
                        > variables.cost().max()) {
            // The host asks for a better schedule than the guide, which thus counts as found.
            acceptGuide();
        }
        Round next = nextRound(opens);
        int size = variables.tasks().size();
        begin(
                next,
                switch (next) {
                    case NEIGHBOURHOOD -> FAILURES_IN_NEIGHBOURHOOD;
                    case COMPLETE -> strategy.kind == ShopStrategy.Kind.ONE_MACHINE ? Long.MAX_VALUE : (long) allowance;
                    default -> (long) (allowance * (1 + (double) size / FAILURES));
                });
        allowance *= next == Round.COMPLETE ? GROWTH : 1;
        Stream<Integer> tasks = IntStream.range(0, size).boxed();
        Stream<Cut<V>> cuts = switch (next) {
            case GUIDE -> tasks.flatMap(task -> guide.placement(task, 0));
            case DELAY -> tasks.flatMap(guide::notEarlier);
            case ROUTINGS -> tasks.filter(task -> solved).map(guide::mode);
            case NEIGHBOURHOOD -> neighbourhood();
            default -> Stream.empty();
        };
        return opens ? cuts.toList() : List.of();
    }

    private Round nextRound(boolean opens) {
        if (round == Round.NONE && !solved && guide.exists()) {
            return Round.GUIDE;
        }
        if (strategy.kind == ShopStrategy.Kind.ONE_MACHINE || !guide.exists()) {
            return Round.COMPLETE;
        }
        if (round == Round.DELAY) {
            return Round.ROUTINGS;
        }
        if (solved) {
            return opens && credit > 0 && !variables.tasks().isEmpty() ? Round.NEIGHBOURHOOD : Round.COMPLETE;
        }
        return switch (round) {
            case ROUTINGS -> Round.DISPATCH;
            case DISPATCH -> Round.COMPLETE;
            default -> Round.DELAY;
        };
    }

    private void begin(Round next, long failures) {
        round = next;
        failuresLeft = failures;
        improvedInRound = false;
        chronology.follow(!strategy.isRegular || next == Round.NONE || next == Round.GUIDE);
        if (next == Round.ROUTINGS) {
            strategy.solution.schedule().ifPresent(chronology::batchRoutings);
        }
        boolean rules = strategy.prefersRules() || (next != Round.COMPLETE && next != Round.NONE);
        machines.forEach(machine -> machine.preferRules(rules));
    }

    /**
     * The other tasks keep their modes and times. Where pairs have Booleans, every second time the later ones keep only
     * their order.
     */
    private Stream<Cut<V>> neighbourhood() {
        credit -= OPENING_NODES;
        Random random = neighbourhoods.random;
        BitSet free = neighbourhoods.draw();
        free.stream().forEach(task -> chronology.perturb(task, random));
        LongSummaryStatistics starts =
                free.stream().mapToLong(task -> guide.starts[task]).summaryStatistics();
        Stream<Integer> others = IntStream.range(0, guide.modes.length)
                .filter(task -> !free.get(task))
                .boxed();
        if (strategy.kind == ShopStrategy.Kind.PAIRS && random.nextBoolean()) {
            return Stream.concat(
                    others.flatMap(task -> guide.starts[task] < starts.getMin()
                            ? guide.placement(task, 0)
                            : Stream.of(guide.mode(task))),
                    guide.orders(free));
        }
        // A makespan can only gain if all that comes later moves too.
        int sample = free.nextSetBit(0);
        long shift = strategy.formulation.objective.makespanWeight() > 0
                ? -1 - random.nextLong(1 + (guide.ends[sample] - guide.starts[sample]) / 2)
                : 0;
        return others.flatMap(task -> guide.placement(task, guide.starts[task] >= starts.getMax() ? shift : 0));
    }

    /**
     * The next branch. Without one the schedule is fixed, unless it is {@linkplain #followsPaths left to the paths}.
     */
    public Optional<Cut<V>> next() {
        credit += round == Round.COMPLETE ? share : round == Round.NEIGHBOURHOOD ? -1 : 0;
        if (followsPaths()) {
            return strategy.kind == ShopStrategy.Kind.PATHS ? chronology.nextMode() : Optional.empty();
        }
        return (isExploring() || round == Round.NEIGHBOURHOOD
                        ? variables.pairs().next()
                        : Optional.<Cut<V>>empty())
                .or(chronology::next);
    }

    /** Whether the machines' cheapest-path search is to decide the times. */
    public boolean followsPaths() {
        return isExploring() && strategy.hasPaths();
    }

    private boolean isExploring() {
        return round == Round.COMPLETE || (round == Round.NONE && (solved || !guide.exists()));
    }

    /** Whether the round has had its share, or has done its job. The host should then go back to the root. */
    public boolean isRoundOver() {
        return failuresLeft <= 0 || (improvedInRound && round != Round.COMPLETE && round != Round.NONE);
    }

    /** Counts a failure. The host tells the {@link PairOrder} itself. */
    public void onFailure() {
        failuresLeft--;
    }

    /** The host has found a solution with this schedule. */
    public void onSolution(Schedule schedule) {
        if (round == Round.GUIDE) {
            acceptGuide();
        } else if (round != Round.COMPLETE) {
            credit = Math.max(credit, share * allowance * 4);
        }
        solved = true;
        improvedInRound = true;
        guide.follow(schedule);
    }

    /**
     * The shop solver has searched around its schedule already, so a proof is the likelier gain, least so for a sum.
     */
    private void acceptGuide() {
        solved = true;
        share = strategy.kind == ShopStrategy.Kind.TIMES ? share : strategy.prefersRules() ? 0.5 : 1.0 / 16;
    }
}
