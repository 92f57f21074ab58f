package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.EdgeCases;
import org.nomdd.testkit.HostContract;

/** Problems beyond brute force, against a plain reference and against their own images. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class LargerProblemsTest {
    private static final Options EXACT = Options.defaults().withFilter(Filter.EXACT);

    @Property(seed = "1", tries = 300)
    void aDozenTasksMatchTheReference(@ForAll long seed) {
        compare(Cases.random(seed, 12, 8, 30));
    }

    @Property(seed = "2", tries = 15)
    void moreThan64TasksMatchTheReference(@ForAll long seed) {
        compare(chain(new Random(seed), 65 + Math.floorMod(seed, 80), false));
    }

    /** Only the deadlines keep these tasks in line, so over 64 of them compete for each position. */
    @Property(seed = "3", tries = 10)
    void setsOfSeveralWordsMatchTheReference(@ForAll long seed) {
        Problem problem = chain(new Random(seed), 140, true);
        Tightening exact = NoMdd.tighten(problem, EXACT);
        Problem tightened =
                Cases.withTasks(problem, task -> task.withRelease(exact.release(problem.indexOf(task.name()))));
        // The reference cannot prune the mirror image without releases, so it checks a sample of them one by one.
        for (int task = 0; task < 140; task += 23) {
            Task pinned = problem.tasks().get(task);
            long release = exact.release(task);
            assertThat(Reference.isFeasible(with(problem, pinned.withDeadline(release + pinned.duration()))))
                    .isTrue();
            assertThat(Reference.isFeasible(with(problem, pinned.withDeadline(release + pinned.duration() - 1))))
                    .isFalse();
        }
        compareModes(problem, Reference.windows(tightened));
    }

    private static Problem with(Problem problem, Task changed) {
        return Cases.withTasks(problem, task -> task.name().equals(changed.name()) ? changed : task);
    }

    /** Tasks laid end to end and shuffled, with a little play; one of them may go anywhere. */
    private static Problem chain(Random random, int size, boolean allReleased) {
        List<Task> tasks = new ArrayList<>();
        long time = -100;
        for (int index = 0; index < size; index++) {
            long duration = allReleased ? 4 + random.nextInt(6) : random.nextInt(10);
            long release = allReleased ? -100 : time - random.nextInt(12);
            time += duration;
            tasks.add(EdgeCases.task("t" + index, release, time + random.nextInt(allReleased ? 8 : 12), duration));
        }
        tasks.set(
                size / 2,
                allReleased ? tasks.get(size / 2) : tasks.get(size / 2).withWindow(-100, time));
        Collections.shuffle(tasks, random);
        return Problem.of(tasks);
    }

    private static void compare(Problem problem) {
        compareModes(problem, Reference.windows(problem));
    }

    private static void compareModes(Problem problem, Optional<List<Range>> expected) {
        Tightening exact = NoMdd.tighten(problem, EXACT);
        assertThat(windows(exact, problem)).isEqualTo(expected);
        expected.ifPresent(tight -> HostContract.modes().forEach(options -> {
            Tightening result = NoMdd.tighten(problem, options);
            List<Range> kept = windows(result, problem).orElseThrow();
            assertThat(IntStream.range(0, kept.size()))
                    .as("%s in %s", options, problem)
                    .allMatch(task -> kept.get(task).min() <= tight.get(task).min()
                            && kept.get(task).max() >= tight.get(task).max());
            assertThat(Guard.holds("exact", 20, result.isExact()) && !kept.equals(tight))
                    .isFalse();
            assertThat(result.precedences().stream().filter(one -> !exact.precedes(one.before(), one.after())))
                    .isEmpty();
        }));
    }

    @Property(seed = "4", tries = 100)
    void theDirectPrecedencesAreThoseWithNoTaskBetween(@ForAll long seed) {
        Problem problem = chain(new Random(seed), 25, false);
        for (Options options :
                List.of(EXACT, EXACT.withFilter(Filter.RELAXED).withWidth(2), EXACT.withFilter(Filter.CLASSIC))) {
            Tightening result = NoMdd.tighten(problem, options);
            List<Precedence> direct = result.precedences().stream()
                    .filter(one -> IntStream.range(0, 25)
                            .noneMatch(k -> result.precedes(one.before(), k) && result.precedes(k, one.after())))
                    .toList();
            assertThat(result.directPrecedences()).isEqualTo(direct);
        }
    }

    @Property(seed = "5", tries = 300)
    void resultsCommuteWithShiftingMirroringAndReordering(@ForAll long seed) {
        Problem problem = Cases.random(seed, 9, 8, 25);
        List<Task> shuffled = new ArrayList<>(problem.tasks());
        Collections.shuffle(shuffled, new Random(seed));
        Problem reordered = Problem.of(shuffled);
        long shift = Long.signum(seed) * (Task.TIME_LIMIT - 100);
        for (Filter filter : List.of(Filter.AUTO, Filter.EXACT, Filter.CLASSIC)) {
            Options options = Options.defaults().withFilter(filter);
            Optional<List<Range>> plain = windows(problem, options);
            assertThat(windows(Cases.shifted(problem, shift), options))
                    .isEqualTo(plain.map(all -> all.stream()
                            .map(one -> new Range(one.min() + shift, one.max() + shift))
                            .toList()));
            assertThat(windows(Reference.mirror(problem), options))
                    .isEqualTo(plain.map(all -> all.stream()
                            .map(one -> new Range(-one.max(), -one.min()))
                            .toList()));
            assertThat(windows(reordered, options))
                    .isEqualTo(plain.map(all -> shuffled.stream()
                            .map(task -> all.get(problem.indexOf(task.name())))
                            .toList()));
        }
        Options relaxed = Options.defaults().withFilter(Filter.RELAXED).withWidth(3);
        assertThat(windows(Cases.shifted(problem, shift), relaxed))
                .isEqualTo(windows(problem, relaxed)
                        .map(all -> all.stream()
                                .map(one -> new Range(one.min() + shift, one.max() + shift))
                                .toList()));
    }

    private static Optional<List<Range>> windows(Problem problem, Options options) {
        return windows(NoMdd.tighten(problem, options), problem);
    }

    static Optional<List<Range>> windows(Tightening result, Problem problem) {
        return result.isInfeasible()
                ? Optional.empty()
                : Optional.of(IntStream.range(0, problem.tasks().size())
                        .mapToObj(task -> new Range(
                                result.release(task), result.deadline(task).orElseThrow()))
                        .toList());
    }
}
