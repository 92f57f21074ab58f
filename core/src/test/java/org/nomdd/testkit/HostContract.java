package org.nomdd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.spi.Presence;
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
        Walk walk = new Walk(binding, problem, options, new SplittableRandom(seed));
        int found = walk.visit(binding.propagate(), schedules);
        assertThat(found).as("solutions of %s", problem).isEqualTo(schedules.size());
        return found;
    }

    private record Walk(Binding binding, Problem problem, Options options, SplittableRandom random) {
        /** Checks a node against the schedules that its decisions allow, and counts the leaves below it. */
        int visit(boolean consistent, List<Schedule> left) {
            if (!consistent) {
                assertThat(left)
                        .as("schedules lost by a failure in %s", problem)
                        .isEmpty();
                return 0;
            }
            List<Integer> open = new ArrayList<>();
            for (int task = 0; task < problem.tasks().size(); task++) {
                compare(task, left);
                Presence presence = binding.presence(task);
                if (presence == Presence.UNDECIDED
                        || (presence == Presence.PRESENT
                                && !(isPoint(binding.start(task)) && isPoint(binding.end(task))))) {
                    open.add(task);
                }
            }
            if (open.isEmpty()) {
                assertThat(left)
                        .as("schedules at an accepted leaf of %s", problem)
                        .hasSize(1);
                return 1;
            }
            int task = open.get(random.nextInt(open.size()));
            boolean onStart = binding.presence(task) == Presence.PRESENT
                    && !isPoint(binding.start(task))
                    && (isPoint(binding.end(task)) || random.nextBoolean());
            return binding.presence(task) == Presence.UNDECIDED
                    ? splitPresence(task, left)
                    : splitTime(task, onStart, left);
        }

        private int splitPresence(int task, List<Schedule> left) {
            return Stream.of(true, false)
                    .mapToInt(present -> branch(
                            () -> binding.setPresent(task, present),
                            left,
                            schedule -> schedule.placement(task).isPresent() == present))
                    .sum();
        }

        private int splitTime(int task, boolean onStart, List<Schedule> left) {
            Range range = onStart ? binding.start(task) : binding.end(task);
            long cut = random.nextLong(range.min(), range.max());
            return Stream.of(new Range(range.min(), cut), new Range(cut + 1, range.max()))
                    .mapToInt(half -> branch(
                            () -> onStart
                                    ? binding.restrictStart(task, half.min(), half.max())
                                    : binding.restrictEnd(task, half.min(), half.max()),
                            left,
                            schedule -> {
                                Placement placement = schedule.placement(task).orElseThrow();
                                long time = onStart ? placement.start() : placement.end();
                                return half.min() <= time && time <= half.max();
                            }))
                    .sum();
        }

        private int branch(BooleanSupplier decision, List<Schedule> left, Predicate<Schedule> allowed) {
            binding.save();
            int found =
                    visit(decision.getAsBoolean(), left.stream().filter(allowed).toList());
            binding.restore();
            return found;
        }

        private void compare(int task, List<Schedule> left) {
            List<Placement> placements = left.stream()
                    .map(schedule -> schedule.placement(task))
                    .flatMap(Optional::stream)
                    .toList();
            Presence presence = binding.presence(task);
            if (presence != Presence.UNDECIDED) {
                assertThat(placements.size())
                        .as("schedules with task %d, which is %s, in %s", task, presence, problem)
                        .isEqualTo(presence == Presence.PRESENT ? left.size() : 0);
            }
            if (presence != Presence.ABSENT) {
                boolean tight = isBoundConsistent() && presence == Presence.PRESENT;
                compare(binding.start(task), placements, Placement::start, tight);
                compare(binding.end(task), placements, Placement::end, tight);
            }
        }

        private void compare(Range domain, List<Placement> placements, ToLongFunction<Placement> time, boolean tight) {
            LongSummaryStatistics used = placements.stream().mapToLong(time).summaryStatistics();
            boolean fits = tight
                    ? used.getMin() == domain.min() && used.getMax() == domain.max()
                    : used.getMin() >= domain.min() && used.getMax() <= domain.max();
            assertThat(fits)
                    .as("%s against the times in use, %s, in %s", domain, used, problem)
                    .isTrue();
        }

        /** Setups may break the triangle inequality; that is exact only under NEXT with every presence decided. */
        private boolean isBoundConsistent() {
            return options.filter() == Filter.EXACT
                    && problem.setups()
                            .map(setups -> setups.rule() == Setups.Rule.NEXT
                                    && IntStream.range(0, setups.size())
                                            .allMatch(task -> binding.presence(task) != Presence.UNDECIDED))
                            .orElse(true);
        }

        private static boolean isPoint(Range range) {
            return range.min() == range.max();
        }
    }
}
