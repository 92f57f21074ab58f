package org.nomdd.cli.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nomdd.ShopTightening;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Shop;

/** One row a task, as in Figure 1 of the paper: machine by machine, and in order of time on each. */
final class TaskRows {
    private static final int MOST_ROOMY_ROWS = 30;

    private final Svg svg;
    private final Bars bars;
    private final TimeAxis axis;
    private final Instance instance;
    private final ShopTightening windows;
    private final boolean scheduled;
    private final boolean hasDeadlines;
    private final boolean roomy;
    private final double pitch;

    /**
     * The tasks that are on the same machine, or have the same choice of machines.
     *
     * @param machines those machines; none for the absent tasks of a shop
     * @param tasks the placed ones first, in their order
     * @param sequence the placements of those
     */
    record Group(List<Integer> machines, List<Integer> tasks, List<Placement> sequence) {}

    TaskRows(Svg svg, Bars bars, Instance instance, ShopTightening windows, boolean scheduled) {
        this.svg = svg;
        this.bars = bars;
        this.instance = instance;
        this.windows = windows;
        this.scheduled = scheduled;
        axis = bars.axis;
        hasDeadlines =
                instance.tasks().stream().anyMatch(task -> task.deadline().isPresent());
        roomy = instance.tasks().size() <= MOST_ROOMY_ROWS;
        pitch = roomy ? 26 : 15;
    }

    /** A group for each machine, in their order and perhaps empty; then the choices, and then the absent tasks. */
    static List<Group> groups(Plan plan, ShopTightening windows) {
        Shop shop = plan.instance.shop();
        Map<List<Integer>, Group> groups = new LinkedHashMap<>();
        Function<List<Integer>, Group> group = machines ->
                groups.computeIfAbsent(machines, key -> new Group(key, new ArrayList<>(), new ArrayList<>()));
        List<Group> own = IntStream.range(0, shop.machines().size())
                .mapToObj(List::of)
                .map(group)
                .toList();
        for (Placement placed : plan.schedule.sequence()) {
            Group on = group.apply(List.of(plan.mode(placed.task()).machine()));
            on.tasks().add(placed.task());
            on.sequence().add(placed);
        }
        IntStream.range(0, shop.tasks().size())
                .filter(task -> plan.schedule.placement(task).isEmpty())
                .boxed()
                .sorted(Comparator.comparingLong(
                        task -> windows.isAbsent(task) ? Long.MAX_VALUE : windows.release(task)))
                .forEach(task -> {
                    List<Integer> machines = windows.modes(task).stream()
                            .map(Mode::machine)
                            .sorted()
                            .toList();
                    (machines.isEmpty() && own.size() == 1 ? own.get(0) : group.apply(machines))
                            .tasks()
                            .add(task);
                });
        return List.copyOf(groups.values());
    }

    double pitch() {
        return pitch;
    }

    /** Returns the height at which the rows end. */
    double draw(Group group, double top, IntFunction<String> tips) {
        for (int row = 0; row < group.tasks().size(); row++) {
            int at = row;
            svg.group(tips.apply(group.tasks().get(row)), () -> drawRow(group, at, top + (at + 0.5) * pitch));
        }
        double bottom = top + group.tasks().size() * pitch;
        if (group.machines().size() == 1 && group.machines().get(0) != Mode.NO_MACHINE) {
            bars.shade(
                    instance.shop().machines().get(group.machines().get(0)).breaks(), "break", top, bottom, Bars.BREAK);
        }
        return bottom;
    }

    private void drawRow(Group group, int row, double middle) {
        int task = group.tasks().get(row);
        String label = Gantt.label(instance.tasks().get(task).name());
        Window tightened = Window.of(windows, task);
        Window original = Window.of(instance.tasks().get(task));
        boolean placed = row < group.sequence().size();
        boolean late = placed && bars.plan.isLate(group.sequence().get(row));
        svg.text(axis.left() - 10, middle, label, (late ? Bars.DUE : Svg.PLAIN) + Svg.RIGHT);
        bars.drawWindow(original, middle, 0.76 * pitch, Bars.ORIGINAL);
        if (!tightened.absent()) {
            bars.drawWindow(tightened, middle, 0.76 * pitch, Bars.TIGHTENED);
        }
        if (placed) {
            bars.drawSetups(group.sequence().get(row), middle, pitch / 4);
            bars.drawWork(group.sequence().get(row), middle, pitch / 2);
        }
        // In a long chart the names on the left are far from their bars.
        double free = axis.x(original.release()) - 4;
        if (!roomy && free - Svg.widthOf(label) > axis.left()) {
            svg.text(free, middle, label, Svg.FAINT + Svg.RIGHT);
        }
        bars.drawDue(instance.due(task), middle, pitch - 2);
        String remark = tightened.absent() || (scheduled && !placed) ? "absent" : remark(original, late);
        if (!remark.isEmpty()) {
            svg.text(axis.right() + 6, middle, remark, late ? Bars.DUE : Svg.FAINT);
            svg.reserve(axis.right() + 6 + Svg.widthOf(remark));
        }
    }

    /** Where a window that reaches the edge ends. That there is no deadline is news only if other tasks have one. */
    private String remark(Window original, boolean late) {
        List<String> parts = new ArrayList<>(late ? List.of("late") : List.of());
        if (original.deadline().isEmpty() && hasDeadlines) {
            parts.add("no deadline");
        }
        original.deadline().stream()
                .filter(deadline -> deadline > axis.last())
                .forEach(deadline -> parts.add("to " + axis.scale().format(deadline)));
        return String.join("; ", parts);
    }
}
