package org.nomdd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.testkit.Cases.Feature;

/**
 * What every binding of the SPI must do. Extend it and implement {@link #bind}. It walks random search trees through
 * the solver, and at every node compares the domains with the schedules that brute force says are left.
 */
public abstract class HostContract {
    /** Posts the problem, with its setups and precedences, in a new solver. Time variables should have no holes. */
    protected abstract Binding bind(Problem problem, Options options);

    /** What the binding supports beside plain tasks. */
    protected Feature[] features() {
        return Feature.values();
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
        Problem problem = takesNegativeTimes() ? given : Cases.shifted(given, -Cases.EARLIEST);
        List<Schedule> schedules = BruteForce.schedules(problem);
        Binding binding = bind(problem, options);
        TreeWalk walk = new TreeWalk(binding, problem, options, new SplittableRandom(seed));
        int found = walk.visit(binding.propagate(), schedules);
        assertThat(found).as("solutions of %s", problem).isEqualTo(schedules.size());
        return found;
    }
}
