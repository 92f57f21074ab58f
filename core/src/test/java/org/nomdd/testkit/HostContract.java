package org.nomdd.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.Extras.Part;

/**
 * What every binding of the SPI must do. Extend it and implement {@link #bind}. It walks random search trees through
 * the solver, and at every node compares the domains with the schedules that brute force says are left.
 *
 * <p>The tests of costs, order variables and explanations are reported as skipped until {@link #bindWithExtras} is
 * implemented too.
 */
public abstract class HostContract {
    /** With extras, looser cases are passed over: they take most of the time, and have the least to filter. */
    private static final int MAX_SOLUTIONS = 100;

    /** Posts the problem, with its setups and precedences, in a new solver. Time variables should have no holes. */
    protected abstract Binding bind(Problem problem, Options options);

    /** Posts the problem as {@link #bind} does, and the extras with it. */
    protected ExtendedBinding bindWithExtras(Problem problem, Options options, Extras extras) {
        return abort("the contract test does not implement bindWithExtras");
    }

    /** The parts that {@link #bindWithExtras} supports. The tests of the others are reported as skipped. */
    protected Set<Part> supportedParts() {
        return EnumSet.allOf(Part.class);
    }

    /** Whether the solver stores each reduction of a present task, an order or the cost, so that bounds are tight. */
    protected boolean carriesOutReductions() {
        return true;
    }

    /** What the binding supports beside plain tasks. */
    protected Feature[] features() {
        return Feature.values();
    }

    /**
     * Whether the binding posts a problem's breaks and pausable tasks. The duration of such a task must then be free to
     * fill its window. Otherwise the test of breaks is reported as skipped.
     */
    protected boolean takesBreaks() {
        return false;
    }

    /** Whether the solver takes negative times. */
    protected boolean takesNegativeTimes() {
        return true;
    }

    /** How many seeded cases each test tries in each mode. */
    protected int cases() {
        return 60;
    }

    /** Every filter, and widths small enough to force merging. */
    public static Stream<Options> modes() {
        Options defaults = Options.defaults();
        return Stream.concat(
                Stream.of(Filter.values()).map(defaults::withFilter),
                Stream.of(
                        defaults.withFilter(Filter.RELAXED).withWidth(1),
                        defaults.withFilter(Filter.RELAXED).withWidth(2),
                        defaults.withFilter(Filter.PRECEDENCE).withWidth(2),
                        defaults.withSizeLimit(24)));
    }

    @ParameterizedTest
    @MethodSource("modes")
    public void aSearchFindsEveryScheduleOnceAndNothingElse(Options options) {
        for (int seed = 0; seed < cases(); seed++) {
            search(Cases.random(seed, seed % 3 == 0 ? new Feature[0] : features()), options, seed);
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    public void theEdgeCasesHaveTheirKnownSolutionCounts(Options options) {
        for (EdgeCases.Counted edge : EdgeCases.counted()) {
            List<Feature> needed = needs(edge.problem());
            if (List.of(features()).containsAll(needed)) {
                assertThat(search(edge.problem(), options, 0)).as(edge.name()).isEqualTo(edge.solutions());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    public void aCostLimitKeepsExactlyTheSchedulesThatAreCheapEnough(Options options) {
        searchWith(Part.COST, options);
    }

    @ParameterizedTest
    @MethodSource("modes")
    public void orderVariablesTellTheSequence(Options options) {
        searchWith(Part.ORDERS, options);
    }

    @ParameterizedTest
    @MethodSource("modes")
    public void everyReasonImpliesItsReduction(Options options) {
        assertThat(searchWith(Part.EXPLANATIONS, options))
                .as("reasons that the binding showed")
                .isPositive();
    }

    @ParameterizedTest
    @MethodSource("modes")
    public void breaksPauseSetupsAndPausableTasksAndKeepOutTheOthers(Options options) {
        assumeTrue(takesBreaks(), "the binding does not take breaks");
        for (int seed = 0; seed < cases() / 3; seed++) {
            search(
                    Cases.withBreaks(
                            seed, Cases.random(seed + options.toString().hashCode(), 3, 3, 4, features())),
                    options,
                    seed);
        }
        for (EdgeCases.Counted edge : EdgeCases.countedWithBreaks()) {
            assertThat(search(edge.problem(), options, 0)).as(edge.name()).isEqualTo(edge.solutions());
        }
    }

    /** Searches each case with the part, and with a cost or orders at random. Returns how many nogoods it checked. */
    private int searchWith(Part part, Options options) {
        assumeTrue(supportedParts().contains(part), () -> "the binding does not support " + part);
        int nogoods = 0;
        // Each mode draws cases of its own.
        long seed = options.toString().hashCode();
        for (int searched = 0; searched < cases(); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem plain = Cases.random(seed, seed % 3 == 0 ? new Feature[0] : features());
            Problem problem = inRange(takesBreaks() && (seed & 2) == 0 ? Cases.withBreaks(seed, plain) : plain);
            Objective objective =
                    seed % 2 == 0 ? Cases.objective(seed, problem) : Cases.generalObjective(seed, problem);
            Predicate<Part> drawn =
                    other -> other == part || (supportedParts().contains(other) && random.nextBoolean());
            Extras extras = new Extras(
                    drawn.test(Part.COST) ? Optional.of(objective) : Optional.empty(),
                    drawn.test(Part.ORDERS) ? pairs(problem.tasks().size(), random) : List.of(),
                    part == Part.EXPLANATIONS);
            List<Assignment> solutions = Assignment.all(problem, extras);
            if (solutions.size() > MAX_SOLUTIONS) {
                continue;
            }
            searched++;
            ExtendedBinding binding = bindWithExtras(problem, options.withHoles(random.nextBoolean()), extras);
            new TreeWalk(binding, problem, options, extras, carriesOutReductions(), random).run(solutions);
            for (List<Fact> nogood : extras.explained() ? Set.copyOf(binding.nogoods()) : Set.<List<Fact>>of()) {
                nogoods++;
                assertThat(solutions.stream().filter(one -> one.meets(nogood)).findFirst())
                        .as(() -> "a solution that meets the nogood " + nogood + " of " + problem + " with " + extras)
                        .isEmpty();
            }
        }
        return nogoods;
    }

    /** Up to three pairs, in either direction, and at times the same pair twice. */
    private static List<Precedence> pairs(int size, SplittableRandom random) {
        return random.ints(Math.min(3, size - 1), 0, size)
                .mapToObj(first -> new Precedence(first, (first + random.nextInt(1, size)) % size))
                .toList();
    }

    private Problem inRange(Problem problem) {
        return takesNegativeTimes() ? problem : Cases.shifted(problem, -Cases.EARLIEST);
    }

    private static List<Feature> needs(Problem problem) {
        return Stream.of(Feature.values())
                .filter(feature -> switch (feature) {
                    case OPTIONAL -> problem.tasks().stream().anyMatch(task -> task.isOptional());
                    case VARIABLE_DURATION -> problem.tasks().stream().anyMatch(t -> t.maxDuration() > t.duration());
                    case SETUPS -> problem.setups().isPresent();
                    case PRECEDENCES -> !problem.precedences().isEmpty();
                })
                .toList();
    }

    private int search(Problem given, Options options, long seed) {
        Problem problem = inRange(given);
        List<Assignment> solutions = Assignment.all(problem, Extras.NONE);
        Binding binding = bind(problem, options);
        SplittableRandom random = new SplittableRandom(seed);
        int found = new TreeWalk(binding, problem, options, Extras.NONE, carriesOutReductions(), random).run(solutions);
        assertThat(found).as("solutions of %s", problem).isEqualTo(solutions.size());
        return found;
    }
}
