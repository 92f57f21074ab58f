package org.nomdd.cli.draw;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.ShopTightening;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** The times that a Gantt chart shows: the windows whole, unless a few far ends would squeeze the work. */
final class Extent {
    private Extent() {}

    static Range of(Instance instance, ShopTightening windows, Optional<Schedule> schedule) {
        List<Range> busy = schedule.filter(placed -> !placed.sequence().isEmpty())
                .map(placed -> placed.sequence().stream()
                        .map(one -> withSetups(instance.shop(), placed, one))
                        .toList())
                .orElseGet(() -> busyWindows(instance, windows));
        long from = busy.stream().mapToLong(Range::min).min().orElse(0);
        long to = busy.stream().mapToLong(Range::max).max().orElse(0);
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

    /** With room for the setups from the start state and to the end state. */
    private static Range withSetups(Shop shop, Schedule schedule, Placement placed) {
        Mode mode = shop.mode(schedule, placed.task()).orElseThrow();
        return shop.machines()
                .get(mode.machine())
                .setups()
                .map(setups -> new Range(
                        Math.min(
                                placed.start(),
                                Math.max(
                                        placed.start() - setups.fromStart(mode.position()),
                                        setups.startTime().orElse(placed.start()))),
                        placed.end() + setups.toEnd(mode.position())))
                .orElseGet(() -> new Range(placed.start(), placed.end()));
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
