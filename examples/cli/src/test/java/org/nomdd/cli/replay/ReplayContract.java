package org.nomdd.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.NoMdd;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Counters;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** What replays must do in every solver. */
public abstract class ReplayContract {
    protected abstract ReplaySolver solver();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 50, 51, 700, Long.MAX_VALUE})
    void theBaselineVisitsExactlyTheRecordedNodes(long limit) {
        for (int seed = 0; seed < 3; seed++) {
            Jobs jobs = jobs(Generator.of(limit > 700 ? 6 : 14, 2, seed).instance());
            Traced recording = new Traced(solver().model(jobs, Variant.BASELINE));
            Traced replaying = new Traced(solver().model(jobs, Variant.BASELINE));

            SearchTree tree = Recorder.record(recording, jobs.size(), Limits.ofNodes(limit), () -> false);
            Outcome replayed = tree.replay(replaying, () -> false);

            assertThat(replaying.trace).isEqualTo(recording.trace);
            assertThat(replayed.nodes()).isEqualTo(tree.recorded().nodes());
            assertThat(replayed.solutions()).isEqualTo(tree.recorded().solutions());
            assertThat(tree.isComplete()).isEqualTo(limit > 700);
            assertThat(replayed.nodes()).isEqualTo(tree.isComplete() ? recording.visits : limit);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void noModelLosesARecordedSolutionAndNonePrunesMoreThanTheExactOne(int overlap) {
        long saved = 0;
        for (int seed = 0; seed < 3; seed++) {
            Instance machine = Generator.of(9, overlap, seed).instance();
            Jobs jobs = jobs(machine);
            SearchTree tree = Recorder.record(
                    solver().model(jobs, Variant.BASELINE), jobs.size(), Limits.ofNodes(900), () -> false);
            assertThat(tree.recorded().solutions()).isNotEmpty().allSatisfy(found -> assertValid(machine, found));
            Map<Variant, Long> nodes = new EnumMap<>(Variant.class);
            for (Variant variant : Variant.values()) {
                Outcome outcome = tree.replay(solver().model(jobs, variant), () -> false);
                assertThat(outcome.solutions()).containsAll(tree.recorded().solutions());
                nodes.put(variant, outcome.nodes());
            }
            assertThat(nodes.values())
                    .allSatisfy(
                            own -> assertThat(own).isBetween(nodes.get(Variant.EXACT), nodes.get(Variant.BASELINE)));
            assertThat(nodes.get(Variant.EXACT_ALONE)).isEqualTo(nodes.get(Variant.EXACT));
            saved += nodes.get(Variant.BASELINE) - nodes.get(Variant.EXACT);
        }
        assertThat(saved).as("nodes that the exact diagram saves").isPositive();
    }

    @Test
    void aCompleteSearchEndsAtTheOptimumOfWeightedCostsOrMakespan() {
        for (int seed = 0; seed < 30; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Task> tasks = new ArrayList<>();
            List<Cost> costs = new ArrayList<>();
            for (int left = random.nextInt(1, 5); left > 0; left--) {
                Task task = Task.of("t" + left, random.nextInt(4)).withRelease(random.nextInt(-6, 3));
                tasks.add(random.nextBoolean() ? task : task.withDeadline(task.release() + random.nextInt(3, 9)));
                costs.add(Cost.earlinessTardiness(random.nextInt(-9, 9), random.nextInt(4), random.nextInt(4)));
            }
            Problem problem = Problem.of(tasks);
            Objective objective = seed % 3 == 0 ? Objective.makespan() : Objective.sum(costs);
            List<Row> rows = new ArrayList<>();

            new Replay(solver(), Limits.ofNodes(Long.MAX_VALUE), List.of(Variant.EXACT_ALONE), () -> false)
                    .run("case", Jobs.of(problem, objective), rows::add);

            // The bound of an exact diagram with costs is the optimum, by a route that shares nothing with the search.
            assertThat(rows.get(0).bestCost()).as("%s", problem).isEqualTo(NoMdd.lowerBound(problem, objective));
        }
    }

    private static Jobs jobs(Instance machine) {
        return Jobs.of(machine.problem(), machine.objective());
    }

    private static void assertValid(Instance machine, Outcome.Solution solution) {
        List<Placement> placements = new ArrayList<>();
        for (int start : solution.starts()) {
            int task = placements.size();
            placements.add(
                    new Placement(task, start, start + machine.tasks().get(task).duration()));
        }
        Schedule schedule = Schedule.of(placements);
        assertThat(NoMdd.violations(machine.problem(), schedule)).isEmpty();
        assertThat(NoMdd.cost(machine.problem(), machine.objective(), schedule)).isEqualTo(solution.cost());
    }

    /** Notes all that is done to a model, and how it answered. */
    private static final class Traced implements SearchModel {
        private final SearchModel model;
        private final List<Object> trace = new ArrayList<>();
        private long visits;

        Traced(SearchModel model) {
            this.model = model;
        }

        private boolean visit(Object decision, boolean consistent) {
            visits++;
            trace.add(List.of(decision, consistent));
            return consistent;
        }

        @Override
        public boolean start() {
            return visit("root", model.start());
        }

        @Override
        public boolean restrict(int job, int min, int max, int maxCost) {
            return visit(List.of(job, min, max, maxCost), model.restrict(job, min, max, maxCost));
        }

        @Override
        public void push() {
            trace.add("push");
            model.push();
        }

        @Override
        public void pop() {
            trace.add("pop");
            model.pop();
        }

        @Override
        public int startMin(int job) {
            return model.startMin(job);
        }

        @Override
        public int startMax(int job) {
            return model.startMax(job);
        }

        @Override
        public int cost() {
            return model.cost();
        }

        @Override
        public Optional<Counters> counters() {
            return model.counters();
        }
    }
}
