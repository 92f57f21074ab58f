package org.nomdd.cli.draw;

import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.ShopTightening;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/** The times that a Gantt chart shows: the windows whole, unless a few far ends would squeeze the work. */
final class Extent {
    private Extent() {}

    /** From the first start or setup to the last end. */
    static Range ofWork(Plan plan) {
        return hull(plan.schedule.sequence().stream().map(plan::withSetups).toList());
    }

    private static Range hull(List<Range> ranges) {
        return new Range(
                ranges.stream().mapToLong(Range::min).min().orElse(0),
                ranges.stream().mapToLong(Range::max).max().orElse(0));
    }

    static Range of(Plan plan, ShopTightening windows) {
        Instance instance = plan.instance;
        Range busy = plan.schedule.sequence().isEmpty() ? hull(busyWindows(instance, windows)) : ofWork(plan);
        long from = busy.min();
        long to = busy.max();
        long span = Math.max(to - from, 10);
        long first = instance.tasks().stream().mapToLong(Task::release).reduce(from, Math::min);
        long last = IntStream.range(0, instance.tasks().size())
                .mapToLong(task -> instance.tasks()
                        .get(task)
                        .deadline()
                        .orElse(Window.of(windows, task).deadline().orElse(to + span / 20)))
                .reduce(to, Math::max);
        return new Range(from - first > span ? from - span / 20 : first, last - to > span / 2 ? to + span / 8 : last);
    }

    /** Without a schedule, the tightened windows but for the latest tenth of their ends. */
    private static List<Range> busyWindows(Instance instance, ShopTightening windows) {
        List<Integer> present = IntStream.range(0, instance.tasks().size())
                .filter(task -> !windows.isAbsent(task))
                .boxed()
                .toList();
        long[] ends = present.stream()
                .flatMapToLong(task -> Window.of(windows, task).deadline().stream())
                .sorted()
                .toArray();
        long usualEnd = ends.length == 0 ? Long.MIN_VALUE : ends[ends.length * 9 / 10];
        return present.stream()
                .map(task -> {
                    long release = windows.release(task);
                    return new Range(
                            release,
                            Math.max(
                                    usualEnd,
                                    release + instance.tasks().get(task).duration()));
                })
                .toList();
    }
}
