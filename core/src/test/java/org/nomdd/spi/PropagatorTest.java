package org.nomdd.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.Guard;
import org.nomdd.NoMdd;
import org.nomdd.Solver;
import org.nomdd.Tightening;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Counters;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.ArrayHost;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.EdgeCases;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.HostContract;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class PropagatorTest {
    private static final List<Options> MODES = HostContract.modes().toList();

    @Example
    void anExplanationLeavesOutTheTasksThatDoNotMatter() throws ArrayHost.Failure {
        List<Task> tasks = new ArrayList<>(EdgeCases.figure1().tasks());
        tasks.add(task("near", 12, 40, 3));
        tasks.add(task("far", 90, 99, 3));
        List<int[]> reasons = new ArrayList<>();
        ArrayHost host = new ArrayHost(Problem.of(tasks)) {
            @Override
            public void setStartMin(int task, long value, Explanation why) throws Failure {
                if (task == 3) {
                    reasons.add(why.tasks());
                }
                super.setStartMin(task, value, why);
            }
        };
        NoOverlapPropagator.on(host).build().propagate();
        assertThat(reasons).containsExactly(new int[] {0, 1, 2, 3});
    }

    @Property(seed = "2", tries = 1000)
    void followingTheSuggestionsReachesTheOptimumWithoutAFailure(@ForAll long seed) {
        Problem problem = seed % 3 == 0
                ? Cases.withBreaks(seed, Cases.random(seed, 3, 5, 6, Feature.SETUPS, Feature.PRECEDENCES))
                : Cases.random(seed, Feature.SETUPS, Feature.PRECEDENCES, Feature.VARIABLE_DURATION);
        Objective drawn = seed % 2 == 0 ? Cases.objective(seed, problem) : Cases.generalObjective(seed, problem);
        // A lateness is followed exactly only on its own.
        Objective objective = drawn.dueDates().isEmpty()
                ? drawn
                : Objective.maxLateness(
                        drawn.dueDates().stream().mapToLong(due -> due).toArray());
        ArrayBinding binding =
                ArrayBinding.of(problem, Options.defaults(), new Extras(Optional.of(objective), List.of(), false));
        if (Guard.holds("exact and feasible", 40, NoMdd.tighten(problem).isExact() && binding.propagate())) {
            for (Optional<Placement> next; (next = binding.propagator().suggest()).isPresent(); ) {
                Placement step = next.get();
                assertThat(binding.restrictStart(step.task(), step.start(), step.start())
                                && binding.restrictEnd(step.task(), step.end(), step.end()))
                        .isTrue();
            }
            assertThat(BruteForce.optimum(problem, objective))
                    .hasValue(binding.cost().min());
        }
    }

    /** On more tasks than brute force can list, the trailed diagrams are compared with a fresh exact compile. */
    @Property(seed = "3", tries = 300)
    void aWalkOfDecisionsAndBacktracksAgreesWithAFreshCompile(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = Cases.random(seed, 11, 8, 45, Feature.PRECEDENCES);
        Options options = random.nextInt(3) == 0
                ? Options.defaults().withSizeLimit(300)
                : MODES.get(random.nextInt(MODES.size()));
        ArrayBinding binding = ArrayBinding.of(problem, options, Extras.NONE);
        int depth = 0;
        for (int step = Guard.holds("feasible", 50, binding.propagate()) ? 40 : 0; step > 0; step--) {
            int task = random.nextInt(11);
            long start = random.nextLong(
                    binding.start(task).min(), binding.start(task).max() + 1);
            long last = Math.min(start + random.nextInt(12), binding.start(task).max());
            Tightening fresh = NoMdd.tighten(Cases.withTasks(problem, one -> {
                int index = problem.indexOf(one.name());
                return index == task
                        ? one.withWindow(start, last + one.duration())
                        : one.withWindow(
                                binding.start(index).min(), binding.end(index).max());
            }));
            binding.save();
            depth++;
            boolean consistent = binding.restrictStart(task, start, last);
            compare(binding, consistent, fresh, options.filter() == Filter.EXACT);
            for (int back = !consistent || random.nextInt(4) == 0 ? 1 + random.nextInt(depth) : 0; back > 0; back--) {
                binding.restore();
                depth--;
            }
        }
    }

    private static void compare(ArrayBinding binding, boolean consistent, Tightening fresh, boolean exact) {
        assertThat(consistent ? !exact || !fresh.isInfeasible() : fresh.isInfeasible())
                .isTrue();
        for (int task = 0; !fresh.isInfeasible() && task < binding.host().size(); task++) {
            long early = fresh.release(task) - binding.start(task).min();
            long late = binding.end(task).max() - fresh.deadline(task).orElseThrow();
            assertThat(exact ? early == 0 && late == 0 : early >= 0 && late >= 0)
                    .isTrue();
        }
    }

    /** Its curve prices the pause as the end of the break, where only a task without length can be. */
    @Example
    void aTaskThatTurnsOutToHaveALengthPaysForEndingBeforeTheBreak() {
        Problem problem = Problem.of(task("A", 7, 16, 0).withMaxDuration(2)).withBreaks(Breaks.of(new long[] {12, 15}));
        Extras extras = new Extras(Optional.of(Objective.sum(Cost.earlinessTardiness(16, 1, 1))), List.of(), false);
        ArrayBinding binding = ArrayBinding.on(
                new ExtendedHost(problem, extras, () -> true) {
                    @Override
                    public long durationMin(int task) {
                        return Math.max(0, endMin(task) - startMax(task));
                    }
                },
                problem,
                Options.defaults());
        assertThat(binding.restrictStart(0, 11, 11) && binding.restrictEnd(0, 12, 12))
                .isTrue();
        assertThat(binding.cost().min()).isEqualTo(4);
    }

    @Property(seed = "4", tries = 60)
    void farBreaksChangeNeitherTheBoundNorTheSuggestions(@ForAll long seed) {
        Problem near = Cases.random(seed, 5, 4, 6, Feature.SETUPS, Feature.PRECEDENCES);
        long[][] nights = LongStream.range(0, 80)
                .mapToObj(day -> new long[] {9 * day, 9 * day + 3})
                .toArray(long[][]::new);
        Problem problem = Cases.withTasks(
                        near,
                        task -> Task.of(task.name(), task.duration() + 1)
                                .withWindow(task.release(), 720)
                                .withPausable(task.duration() % 2 == 0))
                .withBreaks(Breaks.of(nights));
        Objective objective = Objective.sum(LongStream.range(0, 5)
                .mapToObj(task -> Cost.earlinessTardiness(7 * task, task % 2, 1))
                .toList());
        ArrayBinding binding =
                ArrayBinding.of(problem, Options.defaults(), new Extras(Optional.of(objective), List.of(), false));
        if (Guard.holds("exact and feasible", 40, NoMdd.tighten(problem).isExact() && binding.propagate())) {
            long optimum = Solver.of(problem, objective).solve().objective().orElseThrow();
            assertThat(binding.cost().min()).isEqualTo(optimum);
            for (Optional<Placement> next; (next = binding.propagator().suggest()).isPresent(); ) {
                Placement step = next.get();
                assertThat(binding.restrictStart(step.task(), step.start(), step.start())
                                && binding.restrictEnd(step.task(), step.end(), step.end()))
                        .isTrue();
            }
            assertThat(binding.cost().min()).isEqualTo(optimum);
        }
    }

    @Example
    void theCountersCountCallsPruningsFailuresAndWidth() {
        ArrayBinding binding = ArrayBinding.of(EdgeCases.figure1(), Options.defaults(), Extras.NONE);
        assertThat(binding.propagate()).isTrue();
        assertThat(binding.restrictStart(1, 3, 4)).isFalse();
        Counters counters = binding.propagator().counters();
        assertThat(List.of(counters.calls(), counters.exactCalls(), counters.prunings(), counters.failures()))
                .containsExactly(2L, 1L, 1L, 1L);
        assertThat(counters.width()).isEqualTo(2);
    }

    @Example
    void aHostWithANegativeDurationIsRefused() {
        ArrayHost host = new ArrayHost(EdgeCases.figure1()) {
            @Override
            public long durationMin(int task) {
                return task == 2 ? -1 : 0;
            }
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlapPropagator.on(host).build())
                .withMessageContaining("task 2: duration");
    }
}
