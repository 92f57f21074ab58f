package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.ShopTightening;
import org.nomdd.cli.draw.TaskRows.Group;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Breaks;
import org.nomdd.model.Mode;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** A row for each task, with its original window, its tightened window and, if there is a schedule, its place. */
public final class Gantt implements AtomicFile.Content {
    private static final double TOP = 100;
    private static final double GAP = 8;
    private static final int LONGEST_NAME = 24;

    private final Svg svg = new Svg();
    private final Plan plan;
    private final Instance instance;
    private final Shop shop;
    private final ShopTightening windows;
    private final boolean scheduled;
    private final List<Group> groups;
    private final TimeAxis axis;
    private final Bars bars;

    /**
     * The picture as SVG, to be written once. The windows must not be infeasible. The plan must be a valid one on one
     * machine if it is {@code scheduled}, and otherwise empty.
     */
    public Gantt(Plan plan, ShopTightening windows, boolean scheduled) {
        this.plan = plan;
        this.windows = windows;
        this.scheduled = scheduled;
        instance = plan.instance;
        shop = instance.shop();
        groups = TaskRows.groups(plan, windows);
        double names = widest(instance.tasks().stream().map(task -> label(task.name())));
        double machines =
                instance.namesMachines() ? Svg.BOLDER * widest(groups.stream().map(this::title)) + 2 * GAP : 0;
        int busiest =
                groups.stream().mapToInt(group -> group.tasks().size()).max().orElse(0);
        axis = new TimeAxis(
                Extent.of(plan, windows),
                Svg.MARGIN + machines + names + 10,
                Math.max(720, Math.min(1500, 14.0 * busiest)),
                instance.timeScale(),
                Breaks.none());
        bars = new Bars(svg, axis, plan, new Colours(plan));
    }

    /** The size of the problem, and the cost of its schedule. */
    static String caption(Instance instance, Optional<Schedule> schedule) {
        int machines = instance.shop().machines().size();
        int jobs = instance.shop().jobs().size();
        return instance.tasks().size() + " tasks" + (jobs > 1 ? " of " + jobs + " jobs" : "")
                + (machines > 1 ? " on " + machines + " machines" : "")
                + schedule.map(valid ->
                                ", " + instance.goal().at(instance.costScale().format(instance.cost(valid))))
                        .orElse("");
    }

    static String label(String name) {
        return Text.shortened(name, LONGEST_NAME);
    }

    private static double widest(Stream<String> texts) {
        return texts.mapToDouble(Svg::widthOf).max().orElse(0);
    }

    private String title(Group group) {
        String names = group.machines().stream()
                .map(machine -> machine == Mode.NO_MACHINE
                        ? "no machine"
                        : shop.machines().get(machine).name())
                .collect(Collectors.joining(" | "));
        return label(names.matches("\\d+") ? "machine " + names : names);
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        svg.heading(List.of(
                Text.fileName(plan.file.name()),
                caption(instance, Optional.of(plan.schedule).filter(given -> scheduled))));
        String work = Svg.fill(Colours.ALL.get(0));
        new Legend(svg)
                .add(true, Bars.ORIGINAL, "original window")
                .add(true, Bars.TIGHTENED, "tightened window")
                .add(scheduled, work, "scheduled")
                .add(!plan.lateJobs().isEmpty(), work + Bars.LATE, "late")
                .add(scheduled && instance.hasSetups(), Bars.SETUP, "setup")
                .add(
                        IntStream.range(0, shop.tasks().size())
                                .anyMatch(task -> instance.due(task).isPresent()),
                        Bars.DUE,
                        Legend.MARK,
                        "due")
                .add(axis.meetsAny(shop.machines().stream().map(Shop.Machine::breaks)), Bars.BREAK, "break");
        svg.writeTo(out, drawRows(TOP) + Svg.MARGIN);
    }

    private double drawRows(double top) {
        TaskRows rows = new TaskRows(svg, bars, instance, windows, scheduled);
        List<Group> filled =
                groups.stream().filter(group -> !group.tasks().isEmpty()).toList();
        double bottom = top + instance.tasks().size() * rows.pitch() + Math.max(0, filled.size() - 1) * GAP;
        axis.drawGrid(svg, top, bottom);
        double y = top;
        for (Group group : filled) {
            if (y > top) {
                svg.path('L', Svg.stroke("#9aa5b1"), Svg.MARGIN, y - GAP / 2, axis.right(), y - GAP / 2);
            }
            if (!title(group).isEmpty()) {
                svg.text(Svg.MARGIN, y + rows.pitch() / 2, title(group), Svg.BOLD);
            }
            y = rows.draw(group, y, this::tip) + GAP;
        }
        return bottom;
    }

    private String tip(int task) {
        Task given = instance.tasks().get(task);
        Window window = Window.of(windows, task);
        return given.name() + ": window " + bars.span(given.release(), given.deadline())
                + (window.absent() ? ", absent" : ", tightened " + bars.span(window.release(), window.deadline()))
                + plan.schedule
                        .placement(task)
                        .map(at -> ", runs " + bars.span(at.start(), OptionalLong.of(at.end()))
                                + (plan.isLate(at) ? ", late" : ""))
                        .orElse("");
    }
}
