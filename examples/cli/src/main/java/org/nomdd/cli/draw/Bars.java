package org.nomdd.cli.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.cli.plan.Plan;
import org.nomdd.model.Breaks;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;

/** The marks of a Gantt chart: work, setups, windows and breaks, on a time axis. */
final class Bars {
    static final String ORIGINAL = Svg.fill("#dfe3e8");
    static final String TIGHTENED = Svg.fill("#9cc3e6");
    static final String SETUP = Svg.fill("#f0a030");
    static final String DUE = Svg.fill("#d1344b");
    static final String LATE = " stroke='#e0102f' stroke-width='2.5'";
    static final String BREAK = Svg.fill("#7a4fa3") + " fill-opacity='0.25'";

    /** The time from {@code start} up to {@code end}. */
    record Stretch(long start, long end) {}

    final TimeAxis axis;
    final Plan plan;

    private final Svg svg;
    private final Colours colours;

    Bars(Svg svg, TimeAxis axis, Plan plan, Colours colours) {
        this.svg = svg;
        this.axis = axis;
        this.plan = plan;
        this.colours = colours;
    }

    /** Its stretches of work that meet the axis. */
    List<Stretch> work(Placement placed) {
        return work(plan.breaks(placed.task()), placed.start(), placed.end());
    }

    /** The time between the breaks; a single instant for a task of length zero. */
    private List<Stretch> work(Breaks breaks, long from, long to) {
        List<Stretch> work = new ArrayList<>();
        long start = from;
        for (Stretch pause : stretches(breaks.within(from, to))) {
            if (pause.start() > start) {
                work.add(new Stretch(start, pause.start()));
            }
            start = pause.end();
        }
        if (start < to || from == to) {
            work.add(new Stretch(start, to));
        }
        work.removeIf(part -> !axis.meets(part.start(), part.end()));
        return work;
    }

    static List<Stretch> stretches(Breaks breaks) {
        return IntStream.range(0, breaks.size())
                .mapToObj(k -> new Stretch(breaks.start(k), breaks.end(k)))
                .toList();
    }

    void drawWork(Placement placed, double middle, double height) {
        String edge = plan.isLate(placed) ? LATE : " stroke='white' stroke-width='0.5'";
        draw(work(placed), middle, height, Svg.fill(colours.of(placed.task())) + edge);
    }

    /** The setup before the task, and after it if it is its machine's last. */
    void drawSetups(Placement placed, double middle, double height) {
        Breaks breaks = plan.setupBreaks(placed.task());
        Range busy = plan.withSetups(placed);
        if (plan.setupBefore(placed.task()) > 0) {
            draw(work(breaks, busy.min(), placed.start()), middle, height, SETUP);
        }
        if (plan.setupAfter(placed.task()) > 0) {
            draw(work(breaks, placed.end(), busy.max()), middle, height, SETUP);
        }
    }

    void drawWindow(Window window, double middle, double height, String style) {
        long end = Math.max(window.release(), window.deadline().orElse(Long.MAX_VALUE));
        axis.bar(svg, window.release(), end, middle - height / 2, height, style);
    }

    void drawDue(OptionalLong due, double middle, double height) {
        due.stream()
                .filter(time -> axis.meets(time, time))
                .forEach(time -> svg.rect(axis.x(time) - 1, middle - height / 2, 2, height, DUE));
    }

    /** Each break that meets the axis, with a tip that calls it by {@code kind}. */
    void shade(Breaks breaks, String kind, double top, double bottom, String style) {
        for (Stretch pause : stretches(axis.within(breaks))) {
            double left = axis.x(pause.start());
            svg.group(
                    kind + " " + span(pause.start(), OptionalLong.of(pause.end())),
                    () -> svg.rect(left, top, axis.x(pause.end()) - left, bottom - top, style));
        }
    }

    String span(long from, OptionalLong to) {
        return axis.scale().format(from) + ".." + (to.isPresent() ? axis.scale().format(to.getAsLong()) : "");
    }

    private void draw(List<Stretch> work, double middle, double height, String style) {
        work.forEach(part -> axis.bar(svg, part.start(), part.end(), middle - height / 2, height, style));
    }
}
