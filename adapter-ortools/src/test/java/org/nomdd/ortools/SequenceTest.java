package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.Protos;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

/** Seeded machines with every feature, against brute force. */
class SequenceTest {
    private static final String SEEDS = "org.nomdd.ortools.SoundnessTest#seeds";

    private final CpModel model = CpSat.newModel();

    private Sequence post(Problem problem, Options options) {
        Sequence sequence = CpSat.sequence(model, problem).options(options).post();
        Domains stated = new Domains(sequence.posted().machine(), Protos.ranges(model.model()));
        // An absent task's times are free, and would multiply the solutions for nothing.
        for (int task = 0; task < problem.tasks().size(); task++) {
            Interval interval = sequence.posted().machine().get(task);
            for (int presence : interval.presence()) {
                for (Linear time : List.of(interval.start(), interval.size(), interval.end())) {
                    model.addEquality(Protos.expression(time), stated.min(time))
                            .onlyEnforceIf(
                                    model.getBoolVarFromProtoIndex(presence).not());
                }
            }
        }
        return sequence;
    }

    /** Two cases in three get breaks. */
    private static Problem withBreaks(long seed, Problem problem) {
        return seed / 12 % 3 > 0 ? Cases.withBreaks(seed, problem) : problem;
    }

    private static Objective objective(long seed, Problem problem) {
        Objective general = Cases.generalObjective(seed, problem);
        boolean refused = general.hasKind() && problem.setups().isEmpty();
        return seed % 5 < 2 || refused ? Cases.objective(seed, problem) : general;
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void theSchedulesAreThoseOfBruteForceEvenAfterTheCuts(long seed) {
        Problem problem = withBreaks(seed, Cases.random(seed, 1 + (int) (seed % 4), 3, 4, Cases.Feature.values()));
        Options options = SoundnessTest.options(seed);
        Sequence sequence = post(problem, options);
        if (seed % 3 > 0) {
            Oracle.of(model).withSequence(sequence).withOptions(options).cut();
        }

        Set<List<Placement>> found =
                CpSat.solutions(model, values -> sequence.schedule(values).sequence());

        List<List<Placement>> expected = BruteForce.sequences(problem);
        assertThat(found).isSubsetOf(expected);
        assertThat(found.stream().map(Set::copyOf).collect(Collectors.toSet()))
                .isEqualTo(expected.stream().map(Set::copyOf).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void theOptimumIsThatOfBruteForceAndTheOracleHintsIt(long seed) {
        Problem problem = withBreaks(seed, Cases.random(seed, Cases.Feature.values()));
        Objective objective = objective(seed, problem);
        OptionalLong optimum = BruteForce.optimum(problem, objective);
        Sequence sequence = post(problem, SoundnessTest.options(seed));
        model.minimize(sequence.cost(objective));
        assertThat(CpSat.optimum(model)).isEqualTo(optimum);

        Oracle oracle = Oracle.of(model).withSequence(sequence).withUpperBoundCuts(seed % 2 == 0);
        Report report = oracle.apply();

        assertThat(report.bound()).isEqualTo(optimum);
        assertThat(report.objective()).isEqualTo(optimum);
        assertThat(CpSat.optimum(model)).isEqualTo(optimum);
        if (optimum.isPresent()) {
            CpSat.assertHintIsCompleteAndFeasible(model);
            assertThat(oracle.violations(report::value)).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aSecondCostAndASideConstraintLeaveTheOptimumAsItWas(long seed) {
        Problem problem = withBreaks(seed, Cases.random(~seed, Cases.Feature.values()));
        Sequence sequence = post(problem, Options.defaults());
        LinearExpr first = sequence.cost(objective(seed, problem));
        model.minimize(LinearExpr.newBuilder().addTerm(first, 2).add(sequence.cost(Objective.makespan())));
        model.addDifferent(first, seed % 5);
        OptionalLong optimum = CpSat.optimum(model);

        Oracle oracle = Oracle.of(model).withUpperBoundCuts(true);
        Report report = (seed % 4 == 0 ? oracle : oracle.withSequence(sequence)).apply();

        assertThat(CpSat.optimum(model)).isEqualTo(optimum);
        if (report.hasSolution()) {
            assertThat(CpSat.hintedValue(model)).isEqualTo(report.objective());
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void theLeastCostOfEverySequenceIsThatOfBruteForce(long seed) {
        Problem problem =
                Cases.withBreaks(seed, Cases.random(seed, 1 + (int) (seed % 2), 3, 4, Cases.Feature.values()));
        Objective objective = objective(seed, problem);
        Sequence sequence = post(problem, Options.defaults());
        LinearExpr cost = sequence.cost(objective);

        Map<Set<Placement>, Long> found = new HashMap<>();
        CpSat.solutions(
                        model,
                        values -> Map.entry(Set.copyOf(sequence.schedule(values).sequence()), values.applyAsLong(cost)))
                .forEach(solution -> found.merge(solution.getKey(), solution.getValue(), Math::min));

        assertThat(found)
                .isEqualTo(BruteForce.sequences(problem).stream()
                        .collect(Collectors.toMap(
                                Set::copyOf, each -> BruteForce.cost(problem, objective, each), Math::min)));
    }

    @Test
    void theDiagramRulesOutArcsThatPairsOfWindowsAllow() {
        // C fits before A alone, and before B alone, but not before or between both.
        Problem problem = Problem.of(
                        Task.of("A", 2).withWindow(0, 8),
                        Task.of("B", 2).withWindow(0, 8),
                        Task.of("C", 2).withWindow(0, 20))
                .withSetups(Setups.byTask(new long[][] {{0, 2, 2}, {2, 0, 2}, {2, 2, 0}}));

        post(problem, Options.defaults().withFilter(Filter.EXACT));

        var circuit = model.model().getConstraintsList().stream()
                .filter(constraint -> constraint.hasCircuit())
                .findFirst()
                .orElseThrow()
                .getCircuit();
        List<String> arcs = IntStream.range(0, circuit.getTailsCount())
                .filter(k -> circuit.getTails(k) != circuit.getHeads(k))
                .mapToObj(k -> "" + "-ABC".charAt(circuit.getTails(k)) + "-ABC".charAt(circuit.getHeads(k)))
                .toList();
        assertThat(arcs).containsExactlyInAnyOrder("-A", "-B", "AB", "BA", "AC", "BC", "C-");
    }

    @Test
    void anObjectiveOrAnOracleThatDoesNotFitIsAnError() {
        Sequence sequence = post(Problem.of(Task.of("A", 2).withWindow(0, 8)), Options.defaults());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> sequence.cost(Objective.sum(Cost.zero(), Cost.zero())))
                .withMessageContaining("2 costs, but there are 1 tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sequence.cost(Objective.setupCost()))
                .withMessageContaining("no setups");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Oracle.of(CpSat.newModel()).withSequence(sequence))
                .withMessageContaining("another model");
    }
}
