package org.nomdd.cli.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Outcome.Status;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.instance.Term;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.EdgeCases;

/** Weighted objectives, values and breaks, with the constraint and in the plain model. */
class ObjectivesAndCalendarsTest {
    private static Outcome solve(Machine machine, boolean useMdd) {
        return new ChocoEngine()
                .solve(machine, Settings.defaults().withMdd(useMdd).withTimeLimit(Duration.ofMinutes(1)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anySumOfTermsOnAnyCalendarEqualsBruteForce(boolean useMdd) {
        int seeds = Integer.getInteger("nomdd.seeds", 150);
        int feasible = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Problem plain = Cases.random(seed, 1 + seed % 4, 3, 6, Cases.Feature.values());
            Problem problem = seed % 5 == 0 ? plain : Cases.withBreaks(seed, plain);
            Machine machine = priced(problem, new SplittableRandom(~seed));

            Outcome outcome = solve(machine, useMdd);

            OptionalLong optimum = BruteForce.optimum(problem, machine.objective());
            assertThat(outcome.objective())
                    .as("seed %d: %s %s", seed, machine.goal(), problem)
                    .isEqualTo(optimum);
            assertThat(outcome.status()).isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
            outcome.schedule()
                    .ifPresent(
                            schedule -> assertThat(machine.violations(schedule)).isEmpty());
            feasible += optimum.isPresent() ? 1 : 0;
        }
        assertThat(feasible).isGreaterThan(seeds / 3);
    }

    private static Machine priced(Problem problem, SplittableRandom random) {
        List<Price> prices = new ArrayList<>();
        List<Cost> dueCosts = new ArrayList<>();
        boolean values = random.nextBoolean();
        for (Task task : problem.tasks()) {
            long due = task.release() + random.nextInt(9);
            int lateCost = random.nextInt(4);
            Optional<BigDecimal> value = Optional.of(BigDecimal.valueOf(random.nextInt(15)));
            prices.add(new Price(
                    OptionalLong.of(due),
                    BigDecimal.valueOf(lateCost),
                    value.filter(any -> values && task.isOptional())));
            dueCosts.add(Cost.earlinessTardiness(due, random.nextInt(4), lateCost));
        }
        List<Term> terms = new ArrayList<>(List.of(Term.values()));
        terms.removeIf(term -> term == Term.LOST_VALUE
                || (term == Term.SETUP && problem.setups().isEmpty()));
        Goal goal = new Goal(Map.of());
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            goal = goal.plus(BigDecimal.valueOf(random.nextInt(1, 4)), terms.get(random.nextInt(terms.size())));
        }
        return new Machine(problem, new Prices(prices, dueCosts, Scale.WHOLE), Scale.WHOLE, goal);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void calendarsHaveTheirKnownMakespans(boolean useMdd) {
        assertThat(makespan(EdgeCases.breakInAChangeover(), useMdd)).hasValue(10);
        assertThat(makespan(EdgeCases.taskAcrossABreak(true), useMdd)).hasValue(6);
        assertThat(makespan(EdgeCases.taskAcrossABreak(false), useMdd)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSetupThatPausesReachesIntoALaterWindow(boolean useMdd) {
        Problem problem = Problem.of(EdgeCases.task("a", 0, 2, 2), EdgeCases.task("b", 6, 20, 1))
                .withSetups(Setups.byTask(new long[][] {{0, 3}, {3, 0}}).withRule(Setups.Rule.ALL))
                .withBreaks(Breaks.of(new long[] {3, 6}));

        assertThat(makespan(problem, useMdd)).hasValue(9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tasksWithoutDeadlinesRunPastTheBreaks(boolean useMdd) {
        Breaks nights = Breaks.of(LongStream.range(0, 365)
                .mapToObj(day -> new long[] {24 * day + 8, 24 * day + 24})
                .toArray(long[][]::new));
        List<Task> tasks = List.of(Task.of("a", 5), Task.of("b", 5), Task.of("c", 5));

        assertThat(makespan(Problem.of(tasks).withBreaks(nights), useMdd)).hasValue(48 + 5);
        assertThat(makespan(
                        Cases.withTasks(Problem.of(tasks).withBreaks(nights), task -> task.withPausable(true)), useMdd))
                .hasValue(24 + 7);
    }

    private static OptionalLong makespan(Problem problem, boolean useMdd) {
        return solve(Machine.of(problem, List.of()), useMdd).objective();
    }
}
