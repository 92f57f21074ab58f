package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;

/** The O(n log n) rules against their definitions, which range over all subsets. A weak baseline would flatter us. */
class ClassicRulesTest {
    @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF)
    void theFixpointIsThatOfTheDefinitions(@ForAll long seed) {
        Problem problem = Cases.random(seed, 6, 9, 16);
        Tightening result = NoMdd.tighten(problem, Options.defaults().withFilter(Filter.CLASSIC));
        assertThat(LargerProblemsTest.windows(result, problem)).isEqualTo(new Definitions(problem.tasks()).fixpoint());
    }

    private static final class Definitions {
        private final long[] release;
        private final long[] deadline;
        private final long[] duration;
        private final int size;

        Definitions(List<Task> tasks) {
            release = tasks.stream().mapToLong(Task::release).toArray();
            deadline = tasks.stream()
                    .mapToLong(task -> task.deadline().orElseThrow())
                    .toArray();
            duration = tasks.stream().mapToLong(Task::duration).toArray();
            size = tasks.size();
        }

        Optional<List<Range>> fixpoint() {
            for (List<Range> before = List.of(); !before.equals(windows()); ) {
                before = windows();
                for (int direction = 0; direction < 2; direction++) {
                    for (int set = 1; set < 1 << size; set++) {
                        if (!apply(set)) {
                            return Optional.empty();
                        }
                    }
                    for (int task = 0; task < size; task++) {
                        long mirrored = -deadline[task];
                        deadline[task] = -release[task];
                        release[task] = mirrored;
                    }
                }
            }
            return Optional.of(windows());
        }

        private boolean apply(int set) {
            long first = Long.MAX_VALUE;
            long last = Long.MIN_VALUE;
            long lastStart = Long.MIN_VALUE;
            long work = 0;
            for (int task = 0; task < size; task++) {
                if ((set >> task & 1) == 1) {
                    first = Math.min(first, release[task]);
                    last = Math.max(last, deadline[task]);
                    lastStart = Math.max(lastStart, deadline[task] - duration[task]);
                    work += duration[task];
                }
            }
            for (int task = 0; task < size; task++) {
                if ((set >> task & 1) == 0) {
                    boolean edge = Math.min(first, release[task]) + work + duration[task] > last;
                    if (edge || release[task] + duration[task] > lastStart) {
                        release[task] = Math.max(release[task], edge ? earliestEnd(set) : first + work);
                    }
                    if (first + work > deadline[task] - duration[task]) {
                        deadline[task] = Math.min(deadline[task], lastStart);
                    }
                }
            }
            return first + work <= last;
        }

        private long earliestEnd(int set) {
            long end = Long.MIN_VALUE;
            for (int from = 0; from < size; from++) {
                long work = 0;
                for (int task = 0; task < size; task++) {
                    work += (set >> task & 1) == 1 && release[task] >= release[from] ? duration[task] : 0;
                }
                end = (set >> from & 1) == 1 ? Math.max(end, release[from] + work) : end;
            }
            return end;
        }

        private List<Range> windows() {
            return IntStream.range(0, size)
                    .mapToObj(task -> new Range(release[task], deadline[task]))
                    .toList();
        }
    }
}
