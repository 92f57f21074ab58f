package org.nomdd.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.NoMdd;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.TooWideException;

class FixpointTest {
    private static final Options EXACT = Options.defaults().withFilter(Filter.EXACT);

    private static Disjunctive machine(int tasks, long duration) {
        return RandomShop.machine(IntStream.range(0, tasks)
                .mapToObj(task -> RandomShop.interval(task, duration, List.of()))
                .toList());
    }

    private static Domains startsUpTo(long... latest) {
        return new Domains(latest.length, task -> new long[] {0, latest[task]});
    }

    private static Fixpoint alone(Disjunctive machine, Domains domains, Options options) {
        return new Fixpoint(new Network(List.of(machine), List.of()), domains, options);
    }

    @Test
    void noSolutionIsLostAndASecondRunFindsNothingMore() {
        int refuted = 0;
        int narrowedByMachines = 0;
        for (int seed = 0; seed < 150; seed++) {
            RandomShop shop = new RandomShop(seed);
            Options options = Options.defaults()
                    .withFilter(Filter.values()[seed % Filter.values().length])
                    .withHoles(seed % 2 == 0);
            Domains domains = shop.domains();
            try {
                Row.propagate(shop.network.rows(), domains, () -> false);
                long byRows = domains.changes();
                assertThat(new Fixpoint(shop.network, domains, options).run()).isTrue();
                narrowedByMachines += domains.changes() > byRows ? 1 : 0;
            } catch (Refuted infeasible) {
                assertThat(shop.solutions).isEmpty();
                refuted++;
                continue;
            }
            assertThat(shop.keepsEverySolution(domains)).as("seed %d", seed).isTrue();
            Domains again = new Domains(domains);
            new Fixpoint(shop.network, again, options.withFilter(Filter.CLASSIC)).run();
            assertThat(again.changes()).as("seed %d", seed).isZero();
        }
        assertThat(refuted).isBetween(10, 100);
        assertThat(narrowedByMachines).isGreaterThan(20);
    }

    @Test
    void aRunThatIsCancelledSaysSoAndLosesNothing() {
        int cutShort = 0;
        for (int seed = 0; seed < 100; seed++) {
            RandomShop shop = new RandomShop(seed);
            if (!shop.solutions.isEmpty()) {
                AtomicInteger pollsLeft = new AtomicInteger(seed % 20);
                Domains domains = shop.domains();
                boolean finished = new Fixpoint(
                                shop.network, domains, EXACT.withCancellation(() -> pollsLeft.decrementAndGet() < 0))
                        .run();
                assertThat(finished).isEqualTo(pollsLeft.get() >= 0);
                assertThat(shop.keepsEverySolution(domains)).isTrue();
                cutShort += finished ? 0 : 1;
            }
        }
        assertThat(cutShort).isGreaterThan(10);
    }

    @Test
    void aConflictNamesOnlyTheTasksToBlame() {
        Fixpoint fixpoint = alone(machine(3, 2), startsUpTo(1, 9, 1), EXACT);

        assertThatThrownBy(fixpoint::run).isInstanceOf(Refuted.class);
        assertThat(fixpoint.conflict(() -> false)).extracting(Interval::index).containsExactly(0, 2);
    }

    @Test
    void aMachineThatIsTooWideIsPassedOverUnlessTheRunIsStrict() {
        Disjunctive machine = machine(6, 2);
        Fixpoint fixpoint = alone(machine, startsUpTo(10, 10, 10, 10, 10, 10), EXACT.withSizeLimit(10));

        assertThat(fixpoint.run()).isTrue();
        assertThat(fixpoint.refusals).containsOnlyKeys(machine);
        assertThatThrownBy(() -> fixpoint.runWhile(() -> true)).isInstanceOf(TooWideException.class);
    }

    @Test
    void aCycleOfRowsIsNotFollowedToItsEnd() {
        Linear lead = Linear.variable(0).minus(Linear.variable(1));
        Network cycle = new Network(List.of(), List.of(Row.always(lead.minus(1)), Row.always(lead.times(-1))));
        Fixpoint fixpoint = new Fixpoint(cycle, startsUpTo(50_000, 50_000), EXACT);

        assertThat(fixpoint.run()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1, false, true", "0, false, false", "5, false, false", "1, true, false"})
    void anEarlierFilteringIsTakenOnlyForTheSameQuestion(long latestStart, boolean holes, boolean taken) {
        Disjunctive machine = machine(2, 2);
        Problem problem = machine.problem(startsUpTo(1, 9));
        Deductions earlier = new Deductions(machine, problem, EXACT, NoMdd.tighten(problem, EXACT));
        Domains domains = startsUpTo(latestStart, 9);
        Fixpoint fixpoint = alone(machine, domains, EXACT.withHoles(holes));

        fixpoint.reuse(earlier);
        fixpoint.run();

        assertThat(fixpoint.deductions.containsValue(earlier)).isEqualTo(taken);
        assertThat(domains.min(1)).isEqualTo(latestStart < 2 ? 2 : 0);
    }
}
