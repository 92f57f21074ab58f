package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.HostContract;

/** Missing deadlines and the ends of the range of times, with every feature. */
@PropertyDefaults(tries = 500, shrinking = ShrinkingMode.OFF)
class FarTimesTest {
    private static final Options EXACT =
            Options.defaults().withFilter(Filter.EXACT).withHoles(true);
    private static final long FAR = 10_000;

    @Property(seed = "1")
    void aMissingDeadlineActsAsAVeryLateOne(@ForAll long seed) {
        Problem bounded = withBreaksAtTimes(seed);
        Problem open = Cases.withTasks(bounded, task -> isOpened(task, seed) ? withoutDeadline(task) : task);
        Problem late = Cases.withTasks(bounded, task -> isOpened(task, seed) ? task.withDeadline(FAR) : task);
        Objective objective = seed % 2 == 0 ? Cases.objective(seed, bounded) : Cases.generalObjective(seed, bounded);
        OptionalLong bound = NoMdd.lowerBound(late, objective, EXACT);
        assertThat(NoMdd.lowerBound(open, objective, EXACT)).isEqualTo(bound);
        long limit = bound.orElse(0) + 20;
        compare(
                NoMdd.tighten(open, EXACT),
                NoMdd.tighten(late, EXACT),
                open,
                open.breaks().size() == 0);
        compare(
                NoMdd.tighten(open, objective, limit, EXACT),
                NoMdd.tighten(late, objective, limit, EXACT),
                open,
                false);
    }

    private static Problem withBreaksAtTimes(long seed) {
        Problem problem = Cases.random(seed, Feature.values());
        return seed % 3 == 0 ? Cases.withBreaks(seed, problem) : problem;
    }

    private static boolean isOpened(Task task, long seed) {
        return ((task.name().hashCode() ^ seed) & 3) < 2;
    }

    private static Task withoutDeadline(Task task) {
        return Task.of(task.name(), task.duration())
                .withRelease(task.release())
                .withMaxDuration(task.maxDuration())
                .withOptional(task.isOptional())
                .withPausable(task.isPausable());
    }

    private static void compare(Tightening open, Tightening late, Problem problem, boolean holesToo) {
        assertThat(open.isInfeasible()).isEqualTo(late.isInfeasible());
        boolean comparable = Guard.holds("exact and feasible", 30, open.isExact() && !open.isInfeasible());
        for (int task = 0; comparable && task < problem.tasks().size(); task++) {
            assertThat(open.isAbsent(task)).isEqualTo(late.isAbsent(task));
            if (!open.isAbsent(task)) {
                long deadline = late.deadline(task).orElseThrow();
                assertThat(open.release(task)).isEqualTo(late.release(task));
                assertThat(open.deadline(task))
                        .as("task %d of %s", task, problem)
                        .isEqualTo(deadline > FAR / 2 ? OptionalLong.empty() : OptionalLong.of(deadline));
                assertThat(!holesToo || near(open.starts(task)).equals(near(late.starts(task))))
                        .isTrue();
            }
        }
    }

    private static List<Range> near(List<Range> starts) {
        return starts.stream()
                .filter(range -> range.min() < FAR / 2)
                .map(range -> new Range(range.min(), Math.min(range.max(), FAR / 2)))
                .toList();
    }

    @Property(seed = "2")
    void everyFilterGivesTheSameAtTheEndsOfTheRange(@ForAll long seed) {
        // Shifting lists the setups by task, which changes what a relaxed diagram merges, so both sides go through it.
        Problem problem = Cases.shifted(withBreaksAtTimes(seed), 0);
        long shift = (seed % 2 == 0 ? 1 : -1) * (Task.TIME_LIMIT - 40);
        Problem moved = Cases.shifted(problem, shift);
        HostContract.modes().forEach(options -> {
            Tightening here = NoMdd.tighten(problem, options);
            Tightening there = NoMdd.tighten(moved, options);
            assertThat(there.isInfeasible()).isEqualTo(here.isInfeasible());
            for (int task = 0; !here.isInfeasible() && task < moved.tasks().size(); task++) {
                assertThat(there.isAbsent(task)).isEqualTo(here.isAbsent(task));
                if (!here.isAbsent(task)) {
                    assertThat(there.release(task)).isEqualTo(here.release(task) + shift);
                    assertThat(there.deadline(task))
                            .hasValue(here.deadline(task).orElseThrow() + shift);
                }
            }
        });
    }
}
