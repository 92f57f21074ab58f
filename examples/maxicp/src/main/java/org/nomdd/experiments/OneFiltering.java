package org.nomdd.experiments;

import static org.nomdd.experiments.Table.format;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.constraints.scheduling.NoOverlapBC;
import org.maxicp.cp.engine.core.CPConstraint;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.cli.maxicp.MaxiCpSolver;
import org.nomdd.cli.replay.Jobs;
import org.nomdd.maxicp.NoOverlapMdd;
import org.nomdd.model.Filter;
import org.nomdd.model.Range;

/** Times a filtering from nothing, in MaxiCP: making a constraint, posting it and running it to the fixpoint. */
final class OneFiltering {
    /** A short filtering is repeated until a batch takes this long. Batches vary widely, so the best one counts. */
    private static final long BATCH_NANOS = 100_000_000;

    record Run(double micros, List<Range> windows) {}

    private OneFiltering() {}

    /** The exact filter against MaxiCP's {@code NoOverlapBC}, which must give the same windows. */
    static Table againstNoOverlapBc(Family family) {
        Table table = new Table("Instance", Stream.of("`NoOverlapBC` (µs)", "exact (µs)", "Ratio"));
        // The replays make few constraints, so the JIT has not compiled that code yet.
        family.instances().values().forEach(jobs -> run(jobs, Filter.EXACT));
        family.instances().forEach((name, jobs) -> {
            Run theirs = run(jobs, NoOverlapBC::new);
            Run ours = run(jobs, Filter.EXACT);
            if (!ours.windows.equals(theirs.windows)) {
                throw new IllegalStateException(name + ": " + ours.windows + " differs from " + theirs.windows);
            }
            table.row(
                    name,
                    Stream.of(
                            format("%,.0f", theirs.micros),
                            format("%.1f", ours.micros),
                            format("%,.0f", theirs.micros / ours.micros)));
        });
        return table;
    }

    /** How the two filters of the relaxed diagram grow, with windows that overlap a little and that all overlap. */
    static Table growth(List<Integer> sizes) {
        Table table = new Table("Jobs", Stream.of("precedence, ±4", "relaxed, ±4", "precedence, ±n", "relaxed, ±n"));
        List<double[]> rows = new ArrayList<>();
        for (int size : sizes) {
            rows.add(Stream.of(4, size)
                    .flatMap(overlap -> Family.generated(size, overlap, 1).instances().values().stream())
                    .flatMap(jobs -> Stream.of(run(jobs, Filter.PRECEDENCE), run(jobs, Filter.RELAXED)))
                    .mapToDouble(Run::micros)
                    .toArray());
        }
        return table.withGrowth(sizes, rows);
    }

    static Run run(Jobs jobs, Filter filter) {
        return run(
                jobs,
                intervals -> NoOverlapMdd.builder(intervals[0].getSolver(), intervals)
                        .filter(filter)
                        .build());
    }

    private static Run run(Jobs jobs, Function<CPIntervalVar[], CPConstraint> constraint) {
        CPSolver solver = CPFactory.makeSolver();
        CPIntervalVar[] intervals = MaxiCpSolver.intervals(solver, jobs);
        int level = solver.getStateManager().getLevel();
        Runnable filtering = () -> {
            solver.getStateManager().restoreStateUntil(level);
            solver.getStateManager().saveState();
            solver.post(constraint.apply(intervals));
        };
        int repeats = 1;
        while (nanos(filtering, repeats) < BATCH_NANOS) {
            repeats *= 2;
        }
        long least = Long.MAX_VALUE;
        for (int batch = 0; batch < (repeats == 1 ? 2 : 5); batch++) {
            least = Math.min(least, nanos(filtering, repeats));
        }
        return new Run(
                least / 1e3 / repeats,
                Arrays.stream(intervals)
                        .map(own -> new Range(own.startMin(), own.endMax()))
                        .toList());
    }

    private static long nanos(Runnable work, int repeats) {
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int repeat = 0; repeat < repeats; repeat++) {
            work.run();
        }
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began;
    }
}
