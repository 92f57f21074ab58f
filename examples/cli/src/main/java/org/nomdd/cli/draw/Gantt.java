package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.ShopTightening;
import org.nomdd.cli.draw.TaskRows.Group;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * Each task's original window, its tightened window and, if there is a schedule, its place. Above them, a schedule on
 * several machines has a lane for each.
 */
public final class Gantt implements AtomicFile.Content {
    private static final double LEGEND = 62;
    private static final double TOP = 100;
    private static final double LANE = 32;
    private static final double GAP = 8;
    private static final int LONGEST_NAME = 24;

    private final Svg svg = new Svg();
    private final String file;
    private final Instance instance;
    private final Shop shop;
    private final ShopTightening windows;
    private final Optional<Schedule> schedule;
    private final List<Group> groups;
    private final TimeAxis axis;
    private final Bars bars;
    private double legendEnd = Svg.MARGIN;

    private Gantt(String file, Instance instance, ShopTightening windows, Optional<Schedule> schedule) {
        this.file = file;
        this.instance = instance;
        this.windows = windows;
        this.schedule = schedule;
        shop = instance.shop();
        groups = TaskRows.groups(instance, windows, schedule);
        double names = widest(instance.tasks().stream().map(task -> label(task.name())));
        double machines =
                instance.namesMachines() ? Svg.BOLDER * widest(groups.stream().map(this::title)) + 2 * GAP : 0;
        int busiest =
                groups.stream().mapToInt(group -> group.tasks().size()).max().orElse(0);
        Range times = Extent.of(instance, windows, schedule);
        axis = new TimeAxis(
                times.min(),
                times.max(),
                Svg.MARGIN + machines + names + 10,
                Math.max(720, hasLanes() ? Math.min(2400, 110.0 * busiest) : Math.min(1500, 14.0 * busiest)),
                instance.timeScale());
        bars = new Bars(svg, axis, instance, schedule.orElse(Schedule.of(List.of())));
    }

    /** The picture as SVG, to be written once. The windows must not be infeasible, and the schedule must be valid. */
    public static Gantt of(String file, Instance instance, ShopTightening windows, Optional<Schedule> schedule) {
        return new Gantt(file, instance, windows, schedule);
    }

    static String label(String name) {
        return Text.shortened(name, LONGEST_NAME);
    }

    private static double widest(Stream<String> texts) {
        return texts.mapToDouble(Svg::widthOf).max().orElse(0);
    }

    private boolean hasLanes() {
        return schedule.isPresent() && shop.machines().size() > 1;
    }

    private String title(Group group) {
        String names = group.machines().stream()
                .map(machine -> shop.machines().get(machine).name())
                .collect(Collectors.joining(" | "));
        return label(names.matches("\\d+") ? "machine " + names : names);
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        String cost = schedule.map(
                        s -> ", " + instance.goal().at(instance.costScale().format(instance.cost(s))))
                .orElse("");
        int machines = shop.machines().size();
        svg.heading(List.of(
                Text.fileName(file),
                instance.tasks().size() + " tasks" + (machines > 1 ? " on " + machines + " machines" : "") + cost));
        drawLegend();
        double top = TOP;
        if (hasLanes()) {
            axis.drawGrid(svg, top, top + machines * LANE);
            for (Group group : groups.subList(0, machines)) {
                drawLane(group, top);
                top += LANE;
            }
            top += 64;
        }
        svg.writeTo(out, drawRows(top) + Svg.MARGIN);
    }

    private void drawLegend() {
        legend(Bars.ORIGINAL, 18, "original window");
        legend(Bars.TIGHTENED, 18, "tightened window");
        schedule.ifPresent(placed -> {
            String work = Svg.fill(Bars.COLOURS.get(0));
            legend(work, 18, bars.hasSeveralColours() ? "scheduled, one colour a job" : "scheduled");
            if (placed.sequence().stream().anyMatch(bars::isLate)) {
                legend(work + Bars.LATE, 18, "late");
            }
            if (instance.hasSetups()) {
                legend(Bars.SETUP, 18, "setup");
            }
        });
        if (IntStream.range(0, instance.tasks().size())
                .anyMatch(task -> instance.due(task).isPresent())) {
            legend(Bars.DUE, 2, "due");
        }
        if (IntStream.range(0, shop.machines().size())
                .anyMatch(machine -> !bars.breaks(machine).isEmpty())) {
            legend(Bars.BREAK, 18, "break");
        }
    }

    private void legend(String style, double width, String meaning) {
        svg.rect(legendEnd, LEGEND - 6, width, 12, style);
        svg.text(legendEnd + width + 6, LEGEND, meaning, Svg.PLAIN);
        legendEnd += width + 20 + Svg.widthOf(meaning);
        svg.reserve(legendEnd);
    }

    private void drawLane(Group group, double top) {
        double middle = top + LANE / 2;
        svg.text(axis.left() - 10, middle, title(group), Svg.BOLD + Svg.RIGHT);
        svg.rect(axis.left(), top + 2, axis.width(), LANE - 4, Bars.ORIGINAL + " fill-opacity='0.5'");
        bars.shadeBreaks(group.machines().get(0), top + 2, top + LANE - 2);
        for (int place = 0; place < group.sequence().size(); place++) {
            int at = place;
            Placement placed = group.sequence().get(place);
            svg.group(tip(group.tasks().get(place)), () -> {
                bars.drawSetups(group.sequence(), at, middle, LANE / 3);
                bars.drawWork(placed, middle, LANE - GAP);
                nameBar(placed, middle);
            });
        }
    }

    /** On its longest stretch of work, if enough of the name fits to tell it by. */
    private void nameBar(Placement placed, double middle) {
        Bars.Stretch longest =
                Collections.max(bars.work(placed), Comparator.comparingLong(part -> part.end() - part.start()));
        double left = axis.x(longest.start());
        double right = axis.x(longest.end());
        String name = instance.tasks().get(placed.task()).name();
        IntStream.iterate(LONGEST_NAME, letters -> letters >= 6, letters -> letters - 1)
                .mapToObj(letters -> Text.shortened(name, letters))
                .filter(text -> Svg.widthOf(text) <= right - left)
                .findFirst()
                .ifPresent(text -> svg.text((left + right) / 2, middle, text, Svg.fill("white") + Svg.CENTRED));
    }

    private double drawRows(double top) {
        TaskRows rows = new TaskRows(svg, bars, instance, windows, schedule.isPresent());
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
                + schedule.flatMap(all -> all.placement(task))
                        .map(at -> ", runs " + bars.span(at.start(), OptionalLong.of(at.end()))
                                + (instance.namesMachines()
                                        ? " on "
                                                + instance.machineOf(schedule.get(), task)
                                                        .name()
                                        : "")
                                + (bars.isLate(at) ? ", late" : ""))
                        .orElse("");
    }
}
