package org.nomdd.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.model.Counters;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.ArrayHost;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.EdgeCases;
import org.nomdd.testkit.HostContract;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class PropagatorTest {
    private static final List<Options> MODES = HostContract.modes().toList();

    private static ArrayBinding bind(AuditedHost host, Problem problem, Objective objective, Options options) {
        NoOverlapPropagator.Builder<ArrayHost.Failure> builder =
                ArrayBinding.builder(host, problem, options).cost(objective, host);
        host.orders.forEach(builder::order);
        return new ArrayBinding(host, builder.build());
    }

    /** The host audits the explanations; here each dive must also end in a verdict that brute force shares. */
    @Property(seed = "1", tries = 2500)
    void everyExplanationImpliesItsReduction(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = Cases.random(seed, Feature.values());
        Objective objective = Cases.objective(seed, problem);
        AuditedHost host = new AuditedHost(problem, objective);
        for (int k = 1; k < host.size(); k++) {
            host.new Order(k, random.nextInt(k));
        }
        Options options = MODES.get(random.nextInt(MODES.size())).withHoles(random.nextBoolean());
        ArrayBinding binding = bind(host, problem, objective, options);
        int[] all = IntStream.range(0, host.size()).toArray();
        for (int dive = binding.propagate() ? 4 : 0; dive > 0; dive--) {
            binding.save();
            if (!host.solutions.isEmpty()) {
                host.costMax.set(host.cost(host.solutions.get(random.nextInt(host.solutions.size()))));
            }
            boolean consistent = binding.propagate();
            for (int step = 0; step < 100 && consistent; step++) {
                consistent = decide(binding, host, random);
            }
            if (consistent && IntStream.of(all).allMatch(task -> isFixed(binding, task))) {
                assertThat(host.solutions).anyMatch(one -> host.meets(one, all) && host.cost(one) == host.min());
                assertThat(binding.propagator().isSatisfied()).isTrue();
            }
            binding.restore();
        }
    }

    private static boolean isFixed(ArrayBinding binding, int task) {
        return binding.presence(task) == Presence.ABSENT
                || (binding.presence(task) == Presence.PRESENT
                        && binding.start(task).min() == binding.start(task).max()
                        && binding.end(task).min() == binding.end(task).max());
    }

    private static boolean decide(ArrayBinding binding, AuditedHost host, SplittableRandom random) {
        int task = random.nextInt(host.size());
        if (task > 0 && !host.orders.get(task - 1).isFixed() && random.nextBoolean()) {
            host.orders.get(task - 1).value.set(random.nextInt(2));
            return binding.propagate();
        }
        if (binding.presence(task) == Presence.UNDECIDED) {
            return binding.setPresent(task, random.nextBoolean());
        }
        return isFixed(binding, task) || split(binding, task, random);
    }

    private static boolean split(ArrayBinding binding, int task, SplittableRandom random) {
        Range start = binding.start(task);
        Range end = binding.end(task);
        return random.nextBoolean()
                ? binding.restrictStart(task, random.nextLong(start.min(), start.max() + 1), start.max())
                : binding.restrictEnd(task, end.min(), random.nextLong(end.min(), end.max() + 1));
    }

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
        Problem problem = Cases.random(seed, Feature.SETUPS, Feature.PRECEDENCES, Feature.VARIABLE_DURATION);
        Objective objective = Cases.objective(seed, problem);
        AuditedHost host = new AuditedHost(problem, objective);
        ArrayBinding binding = bind(host, problem, objective, Options.defaults());
        if (NoMdd.tighten(problem).isExact() && binding.propagate()) {
            for (Optional<Placement> next; (next = binding.propagator().suggest()).isPresent(); ) {
                Placement step = next.get();
                assertThat(binding.restrictStart(step.task(), step.start(), step.start())
                                && binding.restrictEnd(step.task(), step.end(), step.end()))
                        .isTrue();
            }
            assertThat(host.min())
                    .isEqualTo(
                            host.solutions.stream().mapToLong(host::cost).min().orElseThrow());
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
        ArrayBinding binding = ArrayBinding.of(problem, options);
        int depth = 0;
        for (int step = binding.propagate() ? 40 : 0; step > 0; step--) {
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

    @Example
    void theCountersCountCallsPruningsFailuresAndWidth() {
        ArrayBinding binding = ArrayBinding.of(EdgeCases.figure1(), Options.defaults());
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
