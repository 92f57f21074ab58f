package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Setups;
import org.nomdd.network.Linear;
import org.nomdd.ortools.encode.PostedSequence;
import org.nomdd.ortools.read.Decomposition;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.StatedObjective;
import org.nomdd.ortools.strengthen.NativeSolve;

/** Work is counted in polls and in allocated bytes, which do not depend on the machine's speed. */
class LimitsTest {
    private static final Duration AMPLE = Duration.ofHours(1);

    private static long bytesAllocatedBy(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    /** Ways to write a model whose reading could take a pass over the whole for each part. */
    enum Shape {
        ONE_TOTAL,
        MANY_MACHINES,
        MANY_SEQUENCES,
        RUNNING_TOTALS,
        TOTAL_OF_OTHER_THINGS,
        CHAIN_OF_ALIASES,
        CHAIN_OF_IMPLICATIONS,
        COSTS_OF_ONE_TASK;

        List<PostedSequence> write(CpModel model, int size) {
            List<IntervalVar> tasks = new ArrayList<>();
            List<IntVar> costs = new ArrayList<>();
            for (int k = 0; k < size; k++) {
                tasks.add(CpSat.task(model, "t" + k, 0, 10_000, 2));
                costs.add(model.newIntVar(0, 10_000, ""));
                if (this != TOTAL_OF_OTHER_THINGS) {
                    LinearExpr end =
                            tasks.get(this == COSTS_OF_ONE_TASK ? 0 : k).getEndExpr();
                    model.addGreaterOrEqual(costs.get(k), LinearExpr.affine(end, 1, -k));
                }
            }
            for (int k = size - 1; k > 0 && this == CHAIN_OF_ALIASES; k--) {
                model.addEquality(tasks.get(k).getStartExpr(), tasks.get(k - 1).getEndExpr());
            }
            Literal earlier = model.newBoolVar("");
            for (int k = 0; k < size && this == CHAIN_OF_IMPLICATIONS; k++) {
                Literal later = model.newBoolVar("");
                model.addImplication(earlier, later);
                earlier = later;
            }
            List<PostedSequence> sequences = new ArrayList<>();
            int perMachine = this == MANY_MACHINES || this == MANY_SEQUENCES ? 2 : size;
            for (int k = 0; k < size; k += perMachine) {
                if (this == MANY_SEQUENCES) {
                    sequences.add(Sequence.on(model, tasks.subList(k, k + perMachine))
                            .post()
                            .posted());
                } else {
                    model.addNoOverlap(tasks.subList(k, k + perMachine));
                }
            }
            minimiseTotal(model, costs);
            return sequences;
        }

        private void minimiseTotal(CpModel model, List<IntVar> costs) {
            LinearExprBuilder sum = LinearExpr.newBuilder();
            for (IntVar cost : costs) {
                sum = this == RUNNING_TOTALS ? LinearExpr.newBuilder().add(total(model, sum.add(cost))) : sum.add(cost);
            }
            model.minimize(total(model, sum));
        }

        private static IntVar total(CpModel model, LinearArgument sum) {
            IntVar total = model.newIntVar(0, 100_000_000, "");
            model.addEquality(total, sum);
            return total;
        }
    }

    private static Decomposition decompose(ModelRelaxation relaxation) {
        Linear objective = StatedObjective.of(relaxation.model).orElseThrow().sum();
        return new Decomposition(relaxation, relaxation.domains, objective, List.of(), () -> {});
    }

    private static long workToRead(Shape shape, int size) {
        CpModel model = CpSat.newModel();
        return bytesAllocatedBy(() -> {
            ModelRelaxation relaxation = ModelRelaxation.of(model, shape.write(model, size), () -> false);
            assertThat(decompose(relaxation).rest().size()).isEqualTo(shape == Shape.TOTAL_OF_OTHER_THINGS ? size : 0);
        });
    }

    @ParameterizedTest
    @EnumSource
    void readingAModelIsLinearInItsSize(Shape shape) {
        long small = workToRead(shape, 200);
        assertThat(workToRead(shape, 1_600)).isLessThan(10 * small);
    }

    /** Ways to tie many tasks into one shop. */
    enum Web {
        LONG_ROUTING,
        MANY_MACHINES,
        ONE_CHOICE_OF_MANY,
        ONE_LITERAL_FOR_ALL,
        ONE_START_FOR_ALL;

        void write(CpModel model, int size) {
            IntVar makespan = model.newIntVar(0, 100_000, "");
            IntVar common = model.newIntVar(0, 10_000, "");
            Literal shared = model.newBoolVar("");
            List<List<IntervalVar>> machines = new ArrayList<>();
            List<Literal> all = new ArrayList<>();
            IntVar previous = common;
            for (int k = 0; k < size; k++) {
                IntVar start = this == ONE_START_FOR_ALL ? common : model.newIntVar(0, 10_000, "");
                Literal first = this == ONE_LITERAL_FOR_ALL ? shared : model.newBoolVar("");
                for (Literal mode : List.of(first, this == ONE_CHOICE_OF_MANY ? model.newBoolVar("") : first.not())) {
                    if (machines.size() < 2 || this == MANY_MACHINES || this == ONE_START_FOR_ALL) {
                        machines.add(new ArrayList<>());
                    }
                    IntervalVar task = model.newOptionalFixedSizeIntervalVar(start, 1 + all.size() % 2, mode, "");
                    machines.get(all.size() % machines.size()).add(task);
                    model.addGreaterOrEqual(makespan, task.getEndExpr()).onlyEnforceIf(mode);
                    all.add(mode);
                }
                if (this == LONG_ROUTING) {
                    model.addGreaterOrEqual(start, LinearExpr.affine(previous, 1, 2));
                }
                previous = start;
            }
            if (this == ONE_CHOICE_OF_MANY) {
                model.addExactlyOne(all);
            }
            machines.forEach(model::addNoOverlap);
            model.minimize(makespan);
        }
    }

    private static long workToRead(Web web, int size) {
        CpModel model = CpSat.newModel();
        web.write(model, size);
        ModelRelaxation relaxation = ModelRelaxation.of(model, List.of(), () -> false);
        return bytesAllocatedBy(() -> assertThat(decompose(relaxation).parts).hasSize(1));
    }

    @ParameterizedTest
    @EnumSource
    void readingAShopIsLinearInItsSize(Web web) {
        long small = workToRead(web, 200);
        assertThat(workToRead(web, 1_600)).isLessThan(10 * small);
    }

    private static CpModel shop(int jobs) {
        CpModel model = CpSat.newModel();
        IntVar makespan = model.newIntVar(0, 20L * jobs, "makespan");
        List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        for (int job = 0; job < jobs; job++) {
            IntervalVar first = CpSat.task(model, "", 0, 20L * jobs, 1 + job % 7);
            IntervalVar second = CpSat.task(model, "", 0, 20L * jobs, 1 + job % 5);
            model.addLessOrEqual(first.getEndExpr(), second.getStartExpr());
            model.addLessOrEqual(second.getEndExpr(), makespan);
            machines.get(job % 2).add(first);
            machines.get(1 - job % 2).add(second);
        }
        machines.forEach(model::addNoOverlap);
        model.minimize(makespan);
        return model;
    }

    @Test
    void aCallThatIsCancelledAtAnyPollKeepsTheOptimum() {
        long optimum = CpSat.optimum(shop(4)).orElseThrow();
        Set<OptionalLong> bounds = new HashSet<>();
        AtomicInteger polls = new AtomicInteger();
        for (int allowed = 0; allowed <= polls.get(); allowed += 1 + allowed / 5) {
            CpModel model = shop(4);
            int last = allowed;
            polls.set(0);

            Report report = Oracle.of(model)
                    .withUpperBoundCuts(true)
                    .withCancellation(() -> polls.incrementAndGet() > last)
                    .apply();

            assertThat(report.bound().orElseThrow()).isLessThanOrEqualTo(optimum);
            assertThat(CpSat.optimum(model)).hasValue(optimum);
            bounds.add(report.bound());
        }
        assertThat(bounds).hasSizeGreaterThan(1);
    }

    @Test
    void theCancellationReachesIntoTheFilter() {
        AtomicInteger polls = new AtomicInteger();
        Options exact = Options.defaults().withFilter(Filter.EXACT);

        // Left alone, the exact diagram of 40 loose tasks grows until it is refused as too wide.
        Report report = Oracle.of(shop(40))
                .withOptions(exact)
                .withTimeLimit(AMPLE)
                .withCancellation(() -> polls.incrementAndGet() > 2)
                .check();

        assertThat(report.skipped()).singleElement().asString().contains("stopped before the fixpoint");
    }

    @Test
    void aCancelledSequenceIsStillComplete() {
        CpModel model = CpSat.newModel();
        AtomicInteger polls = new AtomicInteger();
        Sequence sequence = Sequence.on(
                        model, List.of(CpSat.task(model, "A", 0, 9, 2), CpSat.task(model, "B", 0, 9, 3)))
                .setups(Setups.byTask(new long[][] {{0, 4}, {1, 0}}))
                .options(Options.defaults().withCancellation(() -> polls.incrementAndGet() > 0))
                .post();
        model.minimize(sequence.cost(Objective.makespan()));

        assertThat(polls).hasPositiveValue();
        assertThat(CpSat.optimum(model)).hasValue(6);
    }

    @Test
    void cpSatIsStoppedAlthoughItHasNoLimitOfItsOwn() {
        AtomicInteger polls = new AtomicInteger();

        CpSolverStatus status = NativeSolve.until(() -> polls.incrementAndGet() > 0, CpSat.newSolver(), shop(2_000));

        assertThat(status).isEqualTo(CpSolverStatus.UNKNOWN);
        assertThat(polls).hasValueBetween(1, 10);
    }
}
