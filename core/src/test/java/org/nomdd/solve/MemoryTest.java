package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.priced.Grid;
import org.nomdd.priced.TimeIndexedRelaxation;
import org.nomdd.priced.TimePrices;
import org.nomdd.work.Budget;
import org.nomdd.work.WorkerPool;

/** The memory budget holds under a long calendar, and a full heap loses no schedule. */
class MemoryTest {
    private static final int DAY = 1440;

    private record Year(Problem problem, Objective tardiness) {
        Solver solver() {
            return Solver.of(problem, tardiness);
        }
    }

    /** Tasks with due dates over a year of split shifts, in minutes. */
    private static Year year(int size) {
        SplittableRandom random = new SplittableRandom(size);
        Breaks breaks = Breaks.of(LongStream.range(0, 365)
                .mapToObj(day -> new long[][] {{day * DAY + 240, day * DAY + 300}, {day * DAY + 540, (day + 1) * DAY}})
                .flatMap(Arrays::stream)
                .toArray(long[][]::new));
        Problem problem = Problem.of(IntStream.range(0, size)
                .mapToObj(k ->
                        Task.of("t" + k, random.nextInt(20, 300_000 / size)).withPausable(true))
                .toList());
        Objective tardiness = Objective.sum(random.longs(size, 0, 250 * DAY)
                .mapToObj(due -> Cost.tardiness(due, random.nextInt(1, 5)))
                .toList());
        return new Year(problem.withBreaks(breaks), tardiness);
    }

    private static long live() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @Test
    void aThousandTasksGetAScheduleWithinASmallBudget() {
        Solver solver = year(1000).solver().withMemoryBudget(16_000_000);
        long before = live();
        AtomicLong used = new AtomicLong(-1);
        Solution solution = solver.withListener(news ->
                        news.schedule().ifPresent(found -> used.set(Math.max(0, live() - before))))
                .withCancellation(() -> used.get() >= 0)
                .solve();
        assertThat(solution.schedule()).isPresent();
        assertThat(used).hasValueLessThan(16_000_000);
    }

    @Test
    void thePricedDiagramIsChargedForEachShiftOfEachTask() {
        Year year = year(100);
        Budget budget = Budget.unlimited();
        Instance instance = new Presolve(WorkingForm.of(year.problem, year.tardiness, budget), budget)
                .narrow(Times.NEVER)
                .orElseThrow();
        Grid grid = Grid.of(instance, 1 << 18).orElseThrow();
        long before = live();
        long free = budget.freeBytes();
        TimeIndexedRelaxation relaxation = new TimeIndexedRelaxation(grid, budget.account(), budget.meter());
        TimePrices prices = new TimePrices(relaxation, grid.limit(10_000_000), budget.meter());
        relaxation.reduce(prices.prices(), grid.limit(Times.NEVER));
        long used = live() - before;
        Reference.reachabilityFence(List.of(relaxation, prices));
        assertThat(free - budget.freeBytes()).isBetween(used, 2 * used);
    }

    @Test
    void aFullHeapEndsTheSearchWithTheScheduleSoFarOrElseIsThrown() {
        AtomicBoolean found = new AtomicBoolean();
        Solver solver =
                year(60).solver().withListener(news -> found.set(news.schedule().isPresent()));
        assertThatThrownBy(solver.withCancellation(() -> fillsHeap(true))::solve)
                .isInstanceOf(OutOfMemoryError.class);
        assertThat(solver.withCancellation(() -> fillsHeap(found.get())).solve().status())
                .isEqualTo(Solution.Status.FEASIBLE);
    }

    @Test
    void aFullHeapOnAnotherThreadReachesTheCallerAsItIs() {
        try (WorkerPool pool = new WorkerPool(2)) {
            assertThatThrownBy(() -> pool.run(2, share -> fillsHeap(share == 1)))
                    .isInstanceOf(OutOfMemoryError.class);
        }
    }

    private static boolean fillsHeap(boolean now) {
        if (now) {
            throw new OutOfMemoryError("simulated");
        }
        return false;
    }
}
