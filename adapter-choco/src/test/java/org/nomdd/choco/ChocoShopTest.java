package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.view.IView;
import org.chocosolver.util.ESat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.NoMdd;
import org.nomdd.fixtures.GuidedCase;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/** A shop in Choco against brute force. {@code -Dshops=N} runs more seeds. */
class ChocoShopTest {
    private static final int SEEDS = Integer.getInteger("nomdd.seeds", 40);
    private static final long LATE = 1000;

    private static Model model(boolean learns) {
        return new Model(SettingsBuilder.init().setLCG(learns).build());
    }

    private static ChocoShop.Builder builder(Model model, ShopCase given, boolean plain) {
        ChocoShop.Builder builder = ChocoShop.builder(model, given.shop(), given.objective());
        return plain ? builder.plain() : builder;
    }

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void hasTheSolutionsAndCostsOfBruteForce(boolean plain, boolean learns) {
        for (int seed = 0; seed < SEEDS; seed++) {
            ShopCase given = ShopCase.random(seed, 0);
            List<ShopBruteForce.Priced> all = ShopBruteForce.solutions(given.shop(), given.objective());
            if (all.size() > 150) {
                continue;
            }
            Model model = model(learns);
            ChocoShop shop = builder(model, given, plain).horizon(LATE).post();
            Set<List<Object>> found = solutions(model, given.shop(), shop);
            assertThat(found)
                    .as("seed %d", seed)
                    .isEqualTo(all.stream()
                            .map(one -> List.<Object>of(ShopBruteForce.key(one.schedule()), one.cost()))
                            .collect(Collectors.toSet()));
        }
    }

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void itsSearchFindsTheOptimumAndNothingBelow(boolean plain, boolean learns) {
        for (int seed = 0; seed < SEEDS; seed++) {
            ShopCase given = ShopCase.random(seed, 0);
            OptionalLong best = given.optimum();
            assertThat(optimum(given, builder(model(learns), given, plain)))
                    .as("seed %d", seed)
                    .isEqualTo(best);
            if (best.isPresent()) {
                long limit = best.getAsLong() - seed % 2;
                assertThat(optimum(
                                given,
                                builder(model(learns), given, plain)
                                        .startFrom(org.nomdd.Solution.unknown())
                                        .costLimit(limit)))
                        .as("seed %d within %d", seed, limit)
                        .isEqualTo(seed % 2 == 0 ? best : OptionalLong.empty());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fromAPoorStartItFindsTheOptimumUnderASideConstraint(boolean learns) {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            GuidedCase guided = GuidedCase.random(seed, 0).orElse(null);
            if (guided == null) {
                continue;
            }
            Model model = model(learns);
            ChocoShop shop = builder(model, guided.given(), false)
                    .startFrom(guided.start())
                    .horizon(LATE)
                    .post();
            IntVar start = shop.start(guided.task());
            model.or(
                            shop.presence(guided.task()).not(),
                            model.arithm(start, "<", guided.forbiddenStart()).reify(),
                            model.arithm(start, ">", guided.forbiddenStart()).reify())
                    .post();
            model.getSolver().setSearch(shop.search());
            model.setObjective(Model.MINIMIZE, shop.cost());
            List<Long> costs = new ArrayList<>();
            while (model.getSolver().solve()) {
                costs.add(NoMdd.cost(guided.given().shop(), guided.given().objective(), shop.schedule()));
            }
            assertThat(costs.stream().mapToLong(cost -> cost).min())
                    .as("seed %d", seed)
                    .isEqualTo(guided.optimum());
            if (seed % 2 == 1) {
                assertThat(costs)
                        .as("seed %d", seed)
                        .startsWith(guided.start().objective().orElseThrow());
            }
        }
    }

    @Test
    void aLargeShopRepairsItsStartAndImprovesWithoutPairs() {
        GuidedCase guided = GuidedCase.large();
        Model model = model(false);
        ChocoShop shop =
                builder(model, guided.given(), false).startFrom(guided.start()).post();
        model.arithm(shop.start(guided.task()), ">", guided.forbiddenStart()).post();
        model.getSolver().setSearch(shop.search());
        model.getSolver().limitSolution(6);
        model.getSolver().limitNode(20_000);
        Solution best = model.getSolver().findOptimalSolution(shop.cost(), Model.MINIMIZE);

        assertThat(model.getNbCstrs()).isLessThan(1000);
        assertThat(model.getSolver().getSolutionCount()).isEqualTo(6);
        assertThat(NoMdd.violations(guided.given().shop(), shop.schedule(best))).isEmpty();
    }

    @Test
    void startsAtTheBoundAndRefusesTheResultOfAnotherObjective() throws ContradictionException {
        ShopBuilder builder = Shop.builder();
        List.of("a", "b").forEach(builder::machine);
        IntStream.range(0, 6)
                .forEach(task -> builder.task("t" + task).on("a", 10).on("b", 10));
        Shop shop = builder.build();
        Model model = model(false);
        ChocoShop posted = ChocoShop.builder(model, shop, Objective.makespan())
                .startFrom(org.nomdd.Solver.of(shop, Objective.makespan()).solve())
                .post();
        model.getSolver().propagate();
        assertThat(posted.cost().getLB()).isEqualTo(30);

        org.nomdd.Solution other =
                org.nomdd.Solver.of(shop, Objective.makespan().times(2)).solve();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ChocoShop.builder(model(false), shop, Objective.makespan())
                        .startFrom(other)
                        .post())
                .withMessageContaining("another shop or objective");
    }

    /** Two tasks of length 10 on one machine or two, each at this cost for each unit of its end. */
    private static ShopCase dear(int machines, long weight) {
        ShopBuilder builder = Shop.builder();
        IntStream.range(0, machines).forEach(machine -> builder.machine("m" + machine));
        builder.task("a").on("m0", 10);
        builder.task("b").on("m" + (machines - 1), 10);
        return new ShopCase(builder.build(), Objective.sum(Cost.completion(weight), Cost.completion(weight)));
    }

    @ParameterizedTest
    @CsvSource({"false,1,900000000", "false,2,600000000", "true,1,900000000", "true,2,600000000"})
    void saysWhereCostsAreCutShort(boolean plain, int machines, long best) {
        ShopCase fits = dear(machines, 30_000_000);
        assertThat(builder(model(false), fits, plain).horizon(LATE).post().costCap())
                .hasValue(Ints.LIMIT);
        assertThat(builder(model(false), fits, plain)
                        .horizon(LATE)
                        .costLimit(best)
                        .post()
                        .costCap())
                .isEmpty();
        assertThat(optimum(fits, builder(model(false), fits, plain).horizon(LATE)))
                .hasValue(best);

        ShopCase beyond = dear(machines, 60_000_000);
        assertThat(builder(model(false), beyond, plain).post().costCap()).hasValue(Ints.LIMIT);
        assertThat(optimum(beyond, builder(model(false), beyond, plain))).isEmpty();
        assertThat(builder(model(false), dear(machines, 1), plain).post().costCap())
                .isEmpty();
    }

    @Test
    void intervalsGoIntoTheCallersOwnConstraints() {
        ShopCase given = dear(2, 1);
        Model model = model(false);
        ChocoShop shop = builder(model, given, false).horizon(LATE).post();
        NoOverlap.of(model, shop.interval("a"), shop.interval(1, 0)).post();
        model.getSolver().setSearch(shop.search());
        Solution best = model.getSolver().findOptimalSolution(shop.cost(), Model.MINIMIZE);
        assertThat(best.getIntVal(shop.cost())).isEqualTo(10 + 20);
    }

    @Test
    void namesTheLimitOfTimesAndAnUnknownMachine() {
        ShopCase given = dear(2, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        builder(model(false), given, false).horizon(1L << 31).post())
                .withMessageContainingAll("task a", "1073741823");
        ChocoShop shop = ChocoShop.post(model(false), given.shop(), given.objective());
        assertThat(shop.runsOn("a", "m0").getValue()).isOne();
        assertThat(shop.runsOn("a", "m1").getValue()).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shop.runsOn("a", "m2"))
                .withMessageContaining("m2");
    }

    private static OptionalLong optimum(ShopCase given, ChocoShop.Builder builder) {
        ChocoShop shop = builder.post();
        Solver solver = shop.cost().getModel().getSolver();
        solver.setSearch(shop.search());
        Solution best = solver.findOptimalSolution(shop.cost(), Model.MINIMIZE);
        return best == null
                ? OptionalLong.empty()
                : OptionalLong.of(NoMdd.cost(given.shop(), given.objective(), shop.schedule(best)));
    }

    /** Each schedule with its cost, without going through the values of absent tasks and of auxiliary variables. */
    private static Set<List<Object>> solutions(Model model, Shop given, ChocoShop shop) {
        int size = given.tasks().size();
        List<IntVar> modes = IntStream.range(0, size)
                .boxed()
                .<IntVar>flatMap(task -> given.modes(task).stream().map(mode -> shop.mode(task, mode.index())))
                .toList();
        Supplier<Stream<IntVar>> schedule = () -> Stream.concat(
                modes.stream(),
                IntStream.range(0, size)
                        .boxed()
                        .filter(task -> shop.presence(task).getLB() == 1)
                        .flatMap(task -> Stream.of(shop.start(task), shop.end(task))));
        Supplier<List<Range>> domains = () -> Stream.concat(schedule.get(), Stream.of(shop.cost()))
                .map(one -> new Range(one.getLB(), one.getUB()))
                .toList();
        Set<List<Range>> seen = new HashSet<>();
        IntVar[] all = Stream.concat(
                        Stream.of(shop.cost()),
                        Stream.of(model.retrieveIntVars(true)).filter(one -> !(one instanceof IView<?>)))
                .distinct()
                .toArray(IntVar[]::new);
        model.post(new Constraint("UNSEEN", new Propagator<>(all, PropagatorPriority.VERY_SLOW, false) {
            @Override
            public void propagate(int events) throws ContradictionException {
                if (seen.contains(domains.get())) {
                    fails();
                }
            }

            @Override
            public ESat isEntailed() {
                return ESat.TRUE;
            }
        }));
        model.getSolver().setSearch(new LeastValues(model, schedule), LeastValues.ofAll(model));
        Set<List<Object>> found = new HashSet<>();
        while (model.getSolver().solve()) {
            seen.add(domains.get());
            found.add(List.of(
                    ShopBruteForce.key(shop.schedule()), (long) shop.cost().getValue()));
        }
        return found;
    }
}
