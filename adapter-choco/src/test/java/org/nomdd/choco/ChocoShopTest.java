package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.NoMdd;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;

/** A shop in Choco against brute force. {@code -Dshops=N} runs more seeds. */
class ChocoShopTest {
    private static final int SEEDS = Integer.getInteger("shops", 120);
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
            ShopCase given = ShopCase.random(seed);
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
            ShopCase given = ShopCase.random(seed);
            OptionalLong best = given.optimum();
            assertThat(optimum(given, builder(model(learns), given, plain)))
                    .as("seed %d", seed)
                    .isEqualTo(best);
            if (best.isPresent()) {
                long limit = best.getAsLong() - seed % 2;
                assertThat(optimum(given, builder(model(learns), given, plain).costLimit(limit)))
                        .as("seed %d within %d", seed, limit)
                        .isEqualTo(seed % 2 == 0 ? best : OptionalLong.empty());
            }
        }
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
