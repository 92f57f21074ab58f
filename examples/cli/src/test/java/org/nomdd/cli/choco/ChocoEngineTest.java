package org.nomdd.cli.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.NoMdd;
import org.nomdd.cli.Samples;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Outcome.Status;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.read.Format;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.EdgeCases;

class ChocoEngineTest {
    private static Outcome solve(Instance instance, boolean useMdd) {
        return new ChocoEngine()
                .solve(instance, Settings.defaults().withMdd(useMdd).withTimeLimit(Duration.ofMinutes(1)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyGoalOnEveryKindOfMachineEqualsBruteForce(boolean useMdd) {
        for (int seed = 0; seed < Integer.getInteger("nomdd.seeds", 90); seed++) {
            Problem problem = Cases.random(seed, Cases.Feature.values());
            SplittableRandom random = new SplittableRandom(seed);
            List<Cost> costs = problem.tasks().stream()
                    .map(task -> Cost.earlinessTardiness(random.nextInt(-5, 12), random.nextInt(3), random.nextInt(3)))
                    .toList();
            Goal goal = List.of(Goal.EARLINESS_TARDINESS, Goal.MAKESPAN, Goal.SETUP)
                    .get(seed % (problem.setups().isPresent() ? 3 : 2));
            Machine machine = Machine.of(problem, costs).withGoal(goal);

            Outcome outcome = solve(machine, useMdd);

            assertThat(outcome.objective())
                    .as("seed %d: %s %s", seed, goal, problem)
                    .isEqualTo(BruteForce.optimum(problem, machine.objective()));
            assertThat(outcome.status()).isEqualTo(outcome.schedule().isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
            outcome.schedule()
                    .ifPresent(schedule ->
                            assertThat(NoMdd.violations(problem, schedule)).isEmpty());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void machinesAtTheEdgesHaveTheirKnownMakespans(boolean useMdd) {
        Task tooLong = Task.of("long", 9).withWindow(0, 3);
        Task open = Task.of("open", 4).withRelease(-9);

        assertThat(makespan(Problem.of(), useMdd).objective()).hasValue(0);
        assertThat(makespan(Problem.of(tooLong, open), useMdd).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(makespan(Problem.of(tooLong.withOptional(true), open), useMdd)
                        .objective())
                .hasValue(-5);
        assertThat(makespan(Problem.of(open.withDeadline(Task.TIME_LIMIT)), useMdd)
                        .objective())
                .hasValue(-5);
        assertThat(makespan(EdgeCases.setupRules(Setups.Rule.NEXT), useMdd).objective())
                .hasValue(5);
        assertThat(makespan(EdgeCases.setupRules(Setups.Rule.ALL), useMdd).objective())
                .hasValue(12);
    }

    private static Outcome makespan(Problem problem, boolean useMdd) {
        return solve(Machine.of(problem, List.of()), useMdd);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void valuesBeyondChocosIntegersAreRefusedAndNeverCalledInfeasible(boolean useMdd) {
        Problem late = Problem.of(Task.of("a", 1_000_000));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> makespan(EdgeCases.overflow(2), useMdd))
                .withMessageContainingAll("task A", "1073741823", "--solver");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(Machine.of(late, List.of(Cost.tardiness(0, 5_000))), useMdd))
                .withMessageContainingAll("cost", "1073741823");
        assertThat(solve(Machine.of(late, List.of(Cost.tardiness(0, 1_000))), useMdd)
                        .objective())
                .hasValue(1_000_000_000);
    }

    @Test
    void thePapersInstancesReachTheirKnownOptima() {
        List<String> rows = Samples.text(Samples.published("paper-jit/values.csv"))
                .lines()
                .skip(1)
                .toList();
        assertThat(rows).hasSize(80);
        for (String row : rows) {
            String[] cells = row.split(",", -1);
            Outcome outcome = solve(Format.JIT.read(Samples.published("paper-jit/" + cells[0])), true);

            assertThat(outcome.bound())
                    .as(row)
                    .hasValue(Long.parseLong(cells[2]))
                    .isEqualTo(outcome.objective());
        }
    }

    @ParameterizedTest
    @CsvSource({"ft06, 55", "la01, 666", "la02, 655", "la03, 597", "la04, 590", "la05, 593"})
    void smallJobShopsAreProvedWithAndWithoutTheConstraint(String name, long optimum) {
        Shop shop = (Shop) Format.JOBSHOP.read(Samples.published("jobshop/" + name));
        for (boolean useMdd : new boolean[] {true, false}) {
            Outcome outcome = solve(shop, useMdd);

            assertThat(outcome.bound()).hasValue(optimum).isEqualTo(outcome.objective());
            assertValid(shop, outcome.schedule().orElseThrow());
        }
    }

    private static void assertValid(Shop shop, Schedule schedule) {
        for (List<Integer> job : shop.jobs()) {
            assertInSequence(job.stream()
                    .map(task -> schedule.placement(task).orElseThrow())
                    .toList());
        }
        for (int index = 0; index < shop.layout().machines().size(); index++) {
            List<Integer> machine = shop.layout().modesOn(index);
            assertInSequence(schedule.sequence().stream()
                    .filter(one -> machine.contains(one.task()))
                    .toList());
        }
    }

    private static void assertInSequence(List<Placement> placements) {
        for (int k = 1; k < placements.size(); k++) {
            assertThat(placements.get(k).start())
                    .isGreaterThanOrEqualTo(placements.get(k - 1).end());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aShopMayHaveIdleMachinesEmptyOperationsAndReturnVisits(boolean useMdd, @TempDir Path folder) {
        Shop shop = Samples.shop(folder, "2 4\n0 2 2 0 2 0 0 3\n2 4 3 0 3 0 3 0\n");

        // The empty operations may not lie inside the long one, which waits for them until 2.
        assertThat(solve(shop, useMdd).bound()).hasValue(6);
    }

    @Test
    void aCancelledSearchReturnsTheBestScheduleThatItReported() {
        List<Outcome> reports = new ArrayList<>();
        Settings settings = Settings.defaults()
                .withMdd(false)
                .withProgress(reports::add)
                .withCancellation(() -> reports.size() > 1);

        Outcome outcome = new ChocoEngine().solve(Generator.of(30, 3, 1).machine(), settings);

        assertThat(reports).extracting(Outcome::status).containsExactly(Status.UNKNOWN, Status.FEASIBLE);
        assertThat(outcome).isEqualTo(reports.get(1));
    }

    @Test
    void aSearchWithoutTimeClaimsNothing() {
        Outcome outcome = new ChocoEngine()
                .solve(Generator.of(30, 3, 1).machine(), Settings.defaults().withTimeLimit(Duration.ZERO));

        assertThat(outcome.status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aShopHasAScheduleEvenWithoutTime() {
        Shop shop = (Shop) Format.JOBSHOP.read(Samples.published("jobshop/ft10"));

        Outcome outcome = new ChocoEngine().solve(shop, Settings.defaults().withTimeLimit(Duration.ZERO));

        assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
        assertThat(outcome.bound().orElseThrow()).isLessThanOrEqualTo(930);
        assertValid(shop, outcome.schedule().orElseThrow());
    }

    @Test
    void aShopThatIsTooLargeForChocoKeepsTheHeuristicsSchedule(@TempDir Path folder) {
        Shop shop = Samples.shop(folder, """
                {"tasks": [{"duration": 3e9, "machines": ["x", "y"]}, {"duration": 3e9, "machines": ["x", "y"]},
                           {"duration": 3e9, "machines": ["x", "y"]}]}
                """);

        assertThat(solve(shop, true).objective()).hasValue(6_000_000_000L);
    }

    @Test
    void aRecordedTreeIsReplayedWholeByItsOwnFilterAndCutShortByAStrongerOne() {
        ShopTree tree = ShopTree.record((Shop) Format.JOBSHOP.read(Samples.published("jobshop/orb07")), 2_000);

        assertThat(tree.nodes()).isEqualTo(2_000);
        assertThat(tree.replay(Options.defaults().withFilter(Filter.CLASSIC))).isEqualTo(2_000);
        assertThat(tree.replay(Options.defaults().withFilter(Filter.EXACT))).isBetween(1_000, 1_999);
    }
}
