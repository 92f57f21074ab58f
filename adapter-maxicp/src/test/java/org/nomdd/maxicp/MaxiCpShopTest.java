package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.fixtures.GuidedCase;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Filter;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;

/** Shops in MaxiCP, against brute force. */
class MaxiCpShopTest {
    private static final int SEEDS = Integer.getInteger("nomdd.seeds", 150);
    private static final int MOST_SOLUTIONS = 200;

    private static ShopCase random(long seed) {
        return ShopCase.random(seed, -Cases.EARLIEST);
    }

    private static Optional<MaxiCpShop> post(MaxiCpShop.Builder builder) {
        try {
            return Optional.of(builder.post());
        } catch (InconsistencyException infeasible) {
            return Optional.empty();
        }
    }

    /** The least cost under the shop's own search, whose every solution must pass the checker. */
    private static OptionalLong minimise(MaxiCpShop posted, Shop shop) {
        CPSolver cp = posted.cost().getSolver();
        List<Integer> costs = new ArrayList<>();
        DFSearch search = CPFactory.makeDfs(cp, posted.search());
        search.onSolution(() -> {
            assertThat(NoMdd.violations(shop, posted.schedule())).isEmpty();
            costs.add(posted.cost().min());
        });
        search.optimize(cp.minimize(posted.cost()));
        return costs.stream().mapToLong(Integer::longValue).min();
    }

    /** The schedule and its cost, once every variable is seen to agree with it. */
    private static List<Object> read(MaxiCpShop posted, Shop shop) {
        Schedule schedule = posted.schedule();
        for (int task = 0; task < shop.tasks().size(); task++) {
            Placement at = schedule.placement(task).orElse(new Placement(task, 0, 0));
            Optional<Mode> chosen = shop.mode(schedule, task);
            assertThat(new Placement(task, value(posted.start(task)), value(posted.end(task))))
                    .isEqualTo(at);
            assertThat(value(posted.presence(task)) == 1).isEqualTo(chosen.isPresent());
            for (Mode mode : shop.modes(task)) {
                assertThat(value(posted.mode(task, mode.index())) == 1).isEqualTo(chosen.equals(Optional.of(mode)));
            }
        }
        return List.of(ShopBruteForce.key(schedule), value(posted.cost()));
    }

    private static long value(CPIntVar variable) {
        assertThat(variable.isFixed()).isTrue();
        return variable.min();
    }

    @Test
    void findsEachSolutionOnceWithItsCost() {
        int feasible = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            ShopCase given = random(seed);
            Set<List<Object>> expected = ShopBruteForce.solutions(given.shop(), given.objective()).stream()
                    .map(one -> List.<Object>of(ShopBruteForce.key(one.schedule()), one.cost()))
                    .collect(Collectors.toSet());
            if (expected.size() > MOST_SOLUTIONS) {
                continue;
            }
            CPSolver cp = CPFactory.makeSolver(seed % 5 == 0);
            Options options = Options.defaults().withFilter(Filter.values()[seed % Filter.values().length]);
            List<List<Object>> found = post(MaxiCpShop.builder(cp, given.shop(), given.objective())
                            .options(options)
                            .startFrom(
                                    seed % 3 == 0
                                            ? Solution.unknown()
                                            : Solver.of(given.shop(), given.objective())
                                                    .solve())
                            .horizon(1000))
                    .map(posted ->
                            Models.solutions(CPFactory.makeDfs(cp, posted.search()), () -> read(posted, given.shop())))
                    .orElse(List.of());
            assertThat(found.size() == expected.size() && expected.equals(Set.copyOf(found)))
                    .as("seed %d: %d solutions for %d in %s", seed, found.size(), expected.size(), given)
                    .isTrue();
            feasible += found.isEmpty() ? 0 : 1;
        }
        assertThat(feasible).isGreaterThan(SEEDS / 5);
    }

    @Test
    void findsTheOptimumWithinTheDefaultHorizon() {
        for (int seed = SEEDS; seed < 2 * SEEDS; seed++) {
            ShopCase given = random(seed);
            OptionalLong found = post(MaxiCpShop.builder(CPFactory.makeSolver(), given.shop(), given.objective()))
                    .map(posted -> minimise(posted, given.shop()))
                    .orElse(OptionalLong.empty());
            assertThat(found).as("seed %d: %s", seed, given).isEqualTo(given.optimum());
        }
    }

    @Test
    void fromAPoorStartItFindsTheOptimumUnderASideConstraint() {
        for (int seed = 0; seed < SEEDS; seed++) {
            GuidedCase guided = GuidedCase.random(seed, -Cases.EARLIEST).orElse(null);
            if (guided == null) {
                continue;
            }
            CPSolver cp = CPFactory.makeSolver();
            Shop shop = guided.given().shop();
            MaxiCpShop posted = MaxiCpShop.builder(cp, shop, guided.given().objective())
                    .startFrom(guided.start())
                    .horizon(1000)
                    .post();
            OptionalLong found;
            try {
                cp.post(CPFactory.or(
                        CPFactory.not(posted.presence(guided.task())),
                        CPFactory.not(CPFactory.isEq(posted.start(guided.task()), guided.forbiddenStart()))));
                found = minimise(posted, shop);
            } catch (InconsistencyException infeasible) {
                found = OptionalLong.empty();
            }
            assertThat(found).as("seed %d", seed).isEqualTo(guided.optimum());
        }
    }

    @Test
    void aLargeShopRepairsItsStartAndImproves() {
        GuidedCase guided = GuidedCase.large();
        CPSolver cp = CPFactory.makeSolver();
        MaxiCpShop posted = MaxiCpShop.builder(
                        cp, guided.given().shop(), guided.given().objective())
                .startFrom(guided.start())
                .post();
        cp.post(CPFactory.ge(posted.start(guided.task()), guided.forbiddenStart() + 1));
        List<Schedule> found = new ArrayList<>();
        DFSearch search = CPFactory.makeDfs(cp, posted.search());
        search.onSolution(() -> found.add(posted.schedule()));
        search.optimize(cp.minimize(posted.cost()), done -> found.size() == 6 || done.numberOfNodes() > 20_000);

        assertThat(found).hasSize(6);
        assertThat(NoMdd.violations(guided.given().shop(), found.getLast())).isEmpty();
    }

    private static Shop workshop() {
        ShopBuilder builder = Shop.builder();
        List.of("saw", "laser", "booth").forEach(builder::machine);
        builder.task("cut").on("saw", 4).on("saw", 6).on("laser", 2);
        builder.task("paint").on("booth", 3);
        return builder.precedence("cut", "paint").build();
    }

    /** These lines are in docs/maxicp.md. */
    @Test
    void keepsSideConstraints() {
        Shop shop = workshop();
        CPSolver cp = CPFactory.makeSolver();
        List<Schedule> schedules = new ArrayList<>();
        MaxiCpShop posted =
                MaxiCpShop.builder(cp, shop, Objective.makespan()).horizon(100).post();
        cp.post(posted.runsOn("cut", "saw"));
        cp.post(CPFactory.ge(posted.start("cut"), 20));

        DFSearch search = CPFactory.makeDfs(cp, posted.search());
        search.onSolution(() -> schedules.add(posted.schedule()));
        search.optimize(cp.minimize(posted.cost()));
        assertThat(schedules.getLast().sequence()).containsExactly(new Placement(0, 20, 24), new Placement(1, 24, 27));
        assertThat(posted.runsOn("cut", "booth").isFalse()).isTrue();
        assertThat(posted.runsOn("paint", "booth").isTrue()).isTrue();
    }

    @Test
    void solvesAShopWithoutTasks() {
        Shop shop = Shop.builder().build();
        assertThat(minimise(MaxiCpShop.post(CPFactory.makeSolver(), shop, Objective.makespan()), shop))
                .hasValue(0);
    }

    @Test
    void takesNumbersBeyondAnIntThatCannotMatter() {
        long far = 1L << 40;
        ShopBuilder builder = Shop.builder();
        builder.machine("m");
        builder.task(Task.of("a", 40_000_000).withDeadline(far)).on("m");
        builder.task(Task.of("b", 60_000_000).withMaxDuration(far)).on("m");
        builder.task(Task.of("c", far).withRelease(far).withOptional(true)).on("m");
        Shop shop = builder.lag("a", "b", -far, far).build();
        Objective objective = Objective.maxTardiness(0, far, far).plus(Objective.absence(far, 0, 7));
        MaxiCpShop posted = MaxiCpShop.builder(CPFactory.makeSolver(), shop, objective)
                .horizon(100_000_000)
                .post();
        assertThat(minimise(posted, shop)).hasValue(40_000_007);
    }

    @Test
    void namesWhatItRefuses() {
        CPSolver cp = CPFactory.makeSolver();
        Objective makespan = Objective.makespan();
        Shop early = Shop.of(Problem.of(List.of(Task.of("a", 1).withRelease(-2))));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MaxiCpShop.post(cp, early, makespan))
                .withMessageContaining("task a: release -2 is below MaxiCP's limit of 0");
        Shop slow = Shop.of(Problem.of(List.of(Task.of("a", 100_000_001))));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MaxiCpShop.post(cp, slow, makespan))
                .withMessageContaining("limit of 100000000;");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MaxiCpShop.post(cp, workshop(), makespan.times(1L << 57)))
                .withMessageContaining("limit of +/-1000000000;");
        MaxiCpShop posted = MaxiCpShop.post(cp, workshop(), makespan);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> posted.runsOn("cut", "drill"))
                .withMessage("there is no machine named drill");
        assertThatIllegalStateException().isThrownBy(posted::schedule);
    }
}
