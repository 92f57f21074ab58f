package org.nomdd.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.Guard;
import org.nomdd.model.Counters;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.HostContract;

/** A host whose start domains have holes, against brute force. */
class StartHolesTest {
    @Property(seed = "1", tries = 800, shrinking = ShrinkingMode.OFF)
    void noFilterLosesASolutionAndTheExactOneLeavesOnlySupportedBounds(@ForAll long seed) {
        Problem plain = Cases.random(
                seed, 1 + Math.floorMod(seed, 4), 3, 8, Cases.Feature.PRECEDENCES, Cases.Feature.VARIABLE_DURATION);
        Problem problem = seed % 3 == 0 ? Cases.withBreaks(seed, plain) : plain;
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Range>> starts =
                problem.tasks().stream().map(task -> ranges(task, random)).toList();
        Objective objective = Cases.objective(seed, problem);
        List<List<Placement>> solutions = BruteForce.sequences(problem).stream()
                .filter(one -> one.stream()
                        .allMatch(placement -> starts.get(placement.task()).stream()
                                .anyMatch(
                                        range -> range.min() <= placement.start() && placement.start() <= range.max())))
                .toList();
        long limit = solutions.stream()
                        .mapToLong(one -> BruteForce.cost(problem, objective, one))
                        .min()
                        .orElse(0)
                + random.nextInt(6);
        boolean priced = random.nextBoolean();
        List<List<Placement>> left = solutions.stream()
                .filter(one -> !priced || BruteForce.cost(problem, objective, one) <= limit)
                .toList();
        HostContract.modes().forEach(options -> {
            Extras extras = new Extras(priced ? Optional.of(objective) : Optional.empty(), List.of(), false);
            ArrayBinding binding = ArrayBinding.on(
                    new ExtendedHost(problem, extras, () -> true) {
                        @Override
                        public List<Range> starts(int task) {
                            return starts.get(task);
                        }
                    },
                    problem,
                    options);
            boolean consistent = binding.limitCost(limit);
            Counters counters = binding.propagator().counters();
            boolean exact = counters.exactCalls() == counters.calls();
            assertThat(consistent ? exact && left.isEmpty() : !left.isEmpty())
                    .as("%s %s %s", problem, starts, options)
                    .isFalse();
            if (Guard.holds("feasible", 40, !left.isEmpty())) {
                compare(binding, left, Guard.holds("exact", 30, exact));
            }
        });
    }

    private static void compare(ArrayBinding binding, List<List<Placement>> solutions, boolean exact) {
        for (int task = 0; task < binding.host().size(); task++) {
            int index = task;
            List<Placement> used = solutions.stream()
                    .map(one -> one.get(BruteForce.position(one, index)))
                    .toList();
            long early = used.stream().mapToLong(Placement::start).min().orElseThrow()
                    - binding.start(task).min();
            long late = binding.end(task).max()
                    - used.stream().mapToLong(Placement::end).max().orElseThrow();
            assertThat(exact ? early == 0 && late == 0 : early >= 0 && late >= 0)
                    .as("task %d is %d early and %d late", task, early, late)
                    .isTrue();
        }
    }

    private static List<Range> ranges(Task task, SplittableRandom random) {
        List<Range> ranges = new ArrayList<>();
        for (long min = task.release() - 2; min <= task.deadline().orElseThrow(); ) {
            long max = min + random.nextInt(4);
            ranges.add(new Range(min, max));
            min = max + 2 + random.nextInt(2);
        }
        return ranges;
    }
}
