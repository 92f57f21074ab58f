package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.nomdd.fixtures.SideCase;
import org.nomdd.model.Counters;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;

/** The priced diagram and the solver inside the constraint, where MaxiCP forbids the machines' own optimum. */
class SideConstraintTest {
    private static final int COSTLY = 10_000;

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "2, false", "2, true"})
    void theSolutionsUnderACostLimitAreThoseOfBruteForce(int machines, boolean byCopy) {
        SideCase.forSeeds(machines, 0, side -> {
            Built built = new Built(side, byCopy, true);
            side.assertSolutions(built.post(side) ? Models.solutions(built.search(), built::placements) : List.of());
            return built.counters();
        });
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "2, false", "2, true"})
    void minimisingEndsAtTheOptimumOfBruteForce(int machines, boolean byCopy) {
        SideCase.forSeeds(machines, 0, side -> {
            Built built = new Built(side, byCopy, false);
            List<Long> costs = new ArrayList<>();
            if (built.post(side)) {
                CPIntVar total = CPFactory.sum(built.costs.toArray(CPIntVar[]::new));
                DFSearch search = built.search();
                search.onSolution(() -> costs.add((long) total.min()));
                search.optimize(built.cp.minimize(total));
            }
            assertThat(costs.stream().mapToLong(Long::longValue).min()).isEqualTo(side.optimum());
            return built.counters();
        });
    }

    /** A case in one solver. */
    private static final class Built {
        final CPSolver cp;
        final List<CPIntVar> costs = new ArrayList<>();
        private final List<CPIntervalVar[]> intervals = new ArrayList<>();
        private final List<NoOverlapMdd> machines = new ArrayList<>();

        Built(SideCase side, boolean byCopy, boolean limited) {
            cp = CPFactory.makeSolver(byCopy);
            for (Problem problem : side.problems) {
                int k = machines.size();
                int limit = side.limits.get(k);
                intervals.add(Models.intervals(cp, problem));
                costs.add(CPFactory.makeIntVar(cp, limited ? limit : -COSTLY, limited ? limit : COSTLY));
                machines.add(Models.withRules(NoOverlapMdd.builder(cp, intervals.get(k)), problem)
                        .options(side.options())
                        .cost(side.objectives.get(k), costs.get(k))
                        .build());
            }
        }

        /** Says whether the root is consistent. */
        boolean post(SideCase side) {
            return Models.holds(() -> {
                CPIntVar[] starts = intervals.stream()
                        .flatMap(Arrays::stream)
                        .map(one -> CPFactory.startOr(one, 0))
                        .toArray(CPIntVar[]::new);
                if (side.seed % 2 == 0) {
                    // With a search to follow it, the solver goes first while the constraints are posted.
                    search();
                }
                machines.forEach(cp::post);
                for (SideCase.Linear rule : side.rules) {
                    CPIntVar sum = CPFactory.sum(IntStream.range(0, starts.length)
                            .filter(task -> rule.weights().get(task) != 0)
                            .mapToObj(task ->
                                    CPFactory.mul(starts[task], rule.weights().get(task)))
                            .toArray(CPIntVar[]::new));
                    cp.post(rule.differs() ? CPFactory.neq(sum, rule.value()) : CPFactory.le(sum, rule.value()));
                }
            });
        }

        DFSearch search() {
            return CPFactory.makeDfs(cp, NoOverlapMdd.cheapestPathSearch(machines));
        }

        List<List<Placement>> placements() {
            return intervals.stream()
                    .map(machine -> BruteForce.byTask(List.copyOf(Models.placements(machine))))
                    .toList();
        }

        List<Counters> counters() {
            return machines.stream().map(NoOverlapMdd::counters).toList();
        }
    }
}
