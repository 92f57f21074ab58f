package org.nomdd.cli.draw;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.instance.WorkingHours;
import org.nomdd.cli.instance.WorkingHours.Stretch;
import org.nomdd.cli.window.Window;
import org.nomdd.model.Placement;

/** The marks of a Gantt chart: work, setups and breaks, on a time axis. Tasks that precedences join share a colour. */
final class Bars {
    static final String ORIGINAL = Svg.fill("#dfe3e8");
    static final String TIGHTENED = Svg.fill("#9cc3e6");
    static final String SETUP = Svg.fill("#f0a030");
    static final String DUE = Svg.fill("#d1344b");
    static final String LATE = " stroke='#e0102f' stroke-width='2.5'";
    static final String BREAK = Svg.fill("#7a4fa3") + " fill-opacity='0.25'";

    /** Dark enough for white text, and unlike those of setups and of lateness. */
    static final List<String> COLOURS = List.of(
            "#1d4e89", "#2e8540", "#7a52a8", "#8c5a3c", "#0e8f9e", "#52606d", "#8a8a12", "#3b78d8", "#14532d",
            "#a8509b");

    final TimeAxis axis;
    private final Svg svg;
    private final Instance instance;
    private final Layout layout;
    private final List<WorkingHours> hours;
    private final int[] jobs;

    Bars(Svg svg, TimeAxis axis, Instance instance) {
        this.svg = svg;
        this.axis = axis;
        this.instance = instance;
        layout = instance.layout();
        hours = layout.machines().stream()
                .map(machine -> new WorkingHours(machine.breaks()))
                .toList();
        jobs = new int[instance.tasks().size()];
        if (instance instanceof Shop shop && !layout.lags().isEmpty()) {
            List<List<Integer>> groups = shop.jobs();
            IntStream.range(0, groups.size()).forEach(job -> groups.get(job).forEach(task -> jobs[task] = job));
        }
    }

    boolean hasSeveralColours() {
        return Arrays.stream(jobs).anyMatch(job -> job > 0);
    }

    boolean isLate(Placement placed) {
        return placed.end() > instance.due(layout.taskOf(placed.task())).orElse(Long.MAX_VALUE);
    }

    private WorkingHours hoursOf(Placement placed) {
        return hours.get(layout.modes().get(placed.task()).machine());
    }

    List<Stretch> work(Placement placed) {
        return hoursOf(placed).between(placed.start(), placed.end());
    }

    void drawWork(Placement placed, double middle, double height) {
        String colour = COLOURS.get(jobs[layout.taskOf(placed.task())] % COLOURS.size());
        String edge = isLate(placed) ? LATE : " stroke='white' stroke-width='0.5'";
        draw(work(placed), middle, height, Svg.fill(colour) + edge);
    }

    /** The setup before the task at this place of a machine's sequence, and after it if it is the last. */
    void drawSetups(List<Placement> sequence, int place, double middle, double height) {
        instance.problem().setups().ifPresent(setups -> {
            Placement placed = sequence.get(place);
            int task = layout.taskOf(placed.task());
            long before = place == 0
                    ? setups.fromStart(task)
                    : setups.between(layout.taskOf(sequence.get(place - 1).task()), task);
            long after = place + 1 == sequence.size() ? setups.toEnd(task) : 0;
            if (before > 0) {
                draw(hoursOf(placed).before(placed.start(), before), middle, height, SETUP);
            }
            if (after > 0) {
                draw(hoursOf(placed).after(placed.end(), after), middle, height, SETUP);
            }
        });
    }

    void drawWindow(Window window, double middle, double height, String style) {
        long end = Math.max(window.release(), window.deadline().orElse(Long.MAX_VALUE));
        axis.bar(svg, window.release(), end, middle - height / 2, height, style);
    }

    List<Stretch> breaks(int machine) {
        return hours.get(machine).breaksIn(axis.first(), axis.last());
    }

    /** Over the windows, which a break cuts. The work leaves a gap for it. */
    void shadeBreaks(int machine, double top, double bottom) {
        for (Stretch pause : breaks(machine)) {
            double left = axis.x(pause.start());
            svg.group(
                    "break " + span(pause.start(), OptionalLong.of(pause.end())),
                    () -> svg.rect(left, top, axis.x(pause.end()) - left, bottom - top, BREAK));
        }
    }

    String span(long from, OptionalLong to) {
        return axis.scale().format(from) + ".." + (to.isPresent() ? axis.scale().format(to.getAsLong()) : "");
    }

    private void draw(List<Stretch> work, double middle, double height, String style) {
        work.forEach(part -> axis.bar(svg, part.start(), part.end(), middle - height / 2, height, style));
    }
}
