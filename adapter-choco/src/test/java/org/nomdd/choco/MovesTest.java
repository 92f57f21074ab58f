package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.loop.lns.INeighborFactory;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each search under each of Choco's moves, against brute force. {@code -Dnomdd.seeds=N} runs more shops. */
class MovesTest {
    /** On the first two shops, nogoods from the restarts of LNS would prove a false optimum. */
    private static final int[] SEEDS = IntStream.concat(
                    IntStream.of(2, 18), IntStream.range(0, Integer.getInteger("nomdd.seeds", 0)))
            .toArray();

    /** More than the depth of any of these trees, so that LDS and DDS are complete. */
    private static final int DISCREPANCIES = 60;

    private static final int STEPS = 6_000;

    private enum Strategy {
        PAIRS,
        PAIRS_WITH_COSTS,
        OWN_PAIRS,
        CHEAPEST_PATH,
        SHOP;

        SmallShop shop(int jobs, long seed, boolean learning) {
            SmallShop shop = new SmallShop(jobs, seed, learning);
            AbstractStrategy<?> first = switch (this) {
                case PAIRS -> PairSearch.of(shop.postMachines(false));
                case PAIRS_WITH_COSTS -> PairSearch.of(shop.postMachines(true));
                case OWN_PAIRS -> PairSearch.over(shop.postPairs());
                case SHOP -> shop.postShop().search();
                case CHEAPEST_PATH -> NoOverlap.cheapestPathSearch(List.of(shop.postMachines(true)));
            };
            shop.model.getSolver().setSearch(first, LeastValues.ofAll(shop.model));
            return shop;
        }
    }

    private enum Exploration {
        DFS,
        LEARNING,
        RESTARTS,
        RESTARTS_ON_SOLUTIONS,
        LDS,
        DDS,
        HBFS,
        LNS,
        LNS_OVER_LDS;

        void set(SmallShop shop) {
            Model model = shop.model;
            Solver solver = model.getSolver();
            switch (this) {
                case DFS, LEARNING -> {}
                case RESTARTS -> solver.setLubyRestart(2, new FailCounter(model, 2), Integer.MAX_VALUE);
                case RESTARTS_ON_SOLUTIONS -> solver.setRestartOnSolutions();
                case LDS -> solver.setLDS(DISCREPANCIES);
                case DDS -> solver.setDDS(DISCREPANCIES);
                case HBFS -> solver.setHBFS(0.05, 0.1, 32);
                case LNS -> {
                    IntVar[] starts = shop.starts();
                    solver.setLNS(INeighborFactory.random(starts), new FailCounter(model, 100));
                }
                case LNS_OVER_LDS -> {
                    LDS.set(shop);
                    LNS.set(shop);
                }
            }
        }
    }

    static Stream<Arguments> combinations() {
        return Stream.of(Strategy.values())
                .flatMap(strategy -> Stream.of(Exploration.values()).map(move -> Arguments.of(strategy, move)));
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void aSearchThatEndsHasTheOptimum(Strategy strategy, Exploration move) {
        for (int seed : SEEDS) {
            SmallShop shop = strategy.shop(4, seed, move == Exploration.LEARNING);
            int optimum = optimum(shop);
            move.set(shop);
            Solver solver = shop.model.getSolver();
            limit(solver);

            Solution best;
            try {
                best = solver.findOptimalSolution(shop.total, Model.MINIMIZE);
            } catch (AssertionError ofChoco) {
                // HBFS replays a split that a better bound has since entailed. Choco asserts against that, needlessly.
                assertThat(move).isEqualTo(Exploration.HBFS);
                assertThat(ofChoco).hasMessageStartingWith("Branching value should be");
                continue;
            }

            assertThat(best.getIntVal(shop.total))
                    .as("seed %d", seed)
                    .isBetween(optimum, hasEnded(solver) ? optimum : Integer.MAX_VALUE);
        }
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void aParetoSearchThatEndsHasTheWholeFront(Strategy strategy, Exploration move) {
        assumeTrue(move != Exploration.HBFS, "Choco refuses HBFS without an objective");
        for (int seed : SEEDS) {
            SmallShop shop = strategy.shop(3, seed, move == Exploration.LEARNING);
            Set<List<Integer>> front = shop.paretoFront();
            move.set(shop);
            Solver solver = shop.model.getSolver();
            limit(solver);

            Set<List<Integer>> found =
                    solver.findParetoFront(new IntVar[] {shop.total, shop.firstEnd}, Model.MINIMIZE).stream()
                            .map(point -> List.of(point.getIntVal(shop.total), point.getIntVal(shop.firstEnd)))
                            .collect(Collectors.toSet());

            assertThat(found).isNotEmpty();
            if (hasEnded(solver)) {
                assertThat(found).as("seed %d", seed).isEqualTo(front);
            }
        }
    }

    /** Only a larger shop has enough failures for a restart of the pair search. Choco's own search is the judge. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 8})
    void aLongDiscrepancySearchHasTheOptimum(int seed) {
        SmallShop plain = new SmallShop(5, seed, false);
        IntVar[] orders =
                plain.postPairs().stream().map(PairSearch.Pair::firstIsEarlier).toArray(IntVar[]::new);
        plain.model
                .getSolver()
                .setSearch(
                        Search.domOverWDegSearch(orders),
                        Search.inputOrderLBSearch(plain.total),
                        Search.inputOrderLBSearch(plain.starts()));
        SmallShop shop = Strategy.PAIRS.shop(5, seed, false);
        Exploration.DDS.set(shop);

        assertThat(leastTotal(shop)).isEqualTo(leastTotal(plain));
    }

    /** Nogoods rest on the bound of their own search, so none may outlast a reset. */
    @ParameterizedTest
    @EnumSource
    void aSecondSearchFindsTheOptimumAgain(Strategy strategy) {
        for (int seed : SEEDS) {
            SmallShop shop = strategy.shop(4, seed, false);
            int optimum = optimum(shop);
            Exploration.RESTARTS.set(shop);
            Solver solver = shop.model.getSolver();
            solver.findOptimalSolution(shop.firstEnd, Model.MINIMIZE);
            for (int run = 0; run < 2; run++) {
                solver.reset();
                assertThat(leastTotal(shop)).as("seed %d", seed).isEqualTo(optimum);
            }
        }
    }

    /** Counts steps of the search loop, since LNS can go on without a node and a Pareto search without a failure. */
    private static void limit(Solver solver) {
        AtomicInteger steps = new AtomicInteger();
        solver.addStopCriterion(() -> steps.incrementAndGet() > STEPS);
    }

    private static int leastTotal(SmallShop shop) {
        return shop.model
                .getSolver()
                .findOptimalSolution(shop.total, Model.MINIMIZE)
                .getIntVal(shop.total);
    }

    private static int optimum(SmallShop shop) {
        return shop.paretoFront().stream().mapToInt(point -> point.get(0)).min().orElseThrow();
    }

    private static boolean hasEnded(Solver solver) {
        return solver.getSearchState() == SearchState.TERMINATED;
    }
}
