package org.nomdd.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Breaks;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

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

    /** The time from {@code start} up to {@code end}. */
    record Stretch(long start, long end) {}

    final TimeAxis axis;
    private final Svg svg;
    private final Instance instance;
    private final Schedule schedule;
    private final int[] jobs;

    Bars(Svg svg, TimeAxis axis, Instance instance, Schedule schedule) {
        this.svg = svg;
        this.axis = axis;
        this.instance = instance;
        this.schedule = schedule;
        jobs = instance.isOneMachine() || instance.shop().lags().isEmpty()
                ? new int[instance.tasks().size()]
                : jobs(instance.shop());
    }

    /** Numbers the groups of tasks that lags join, directly or through others, and gives each task its number. */
    private static int[] jobs(Shop shop) {
        int[] leaders = IntStream.range(0, shop.tasks().size()).toArray();
        shop.lags().forEach(lag -> leaders[leader(leaders, lag.after())] = leader(leaders, lag.before()));
        Map<Integer, Integer> numbers = new HashMap<>();
        return IntStream.range(0, leaders.length)
                .map(task -> numbers.computeIfAbsent(leader(leaders, task), leader -> numbers.size()))
                .toArray();
    }

    private static int leader(int[] leaders, int task) {
        int at = task;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    boolean hasSeveralColours() {
        return Arrays.stream(jobs).anyMatch(job -> job > 0);
    }

    boolean isLate(Placement placed) {
        return placed.end() > instance.due(placed.task()).orElse(Long.MAX_VALUE);
    }

    List<Stretch> work(Placement placed) {
        return work(instance.machineOf(schedule, placed.task()).breaks(), placed.start(), placed.end());
    }

    /** The time between the breaks; a single instant for a task of length zero. */
    private static List<Stretch> work(Breaks breaks, long from, long to) {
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
        return work;
    }

    private static List<Stretch> stretches(Breaks breaks) {
        return IntStream.range(0, breaks.size())
                .mapToObj(k -> new Stretch(breaks.start(k), breaks.end(k)))
                .toList();
    }

    void drawWork(Placement placed, double middle, double height) {
        String colour = COLOURS.get(jobs[placed.task()] % COLOURS.size());
        String edge = isLate(placed) ? LATE : " stroke='white' stroke-width='0.5'";
        draw(work(placed), middle, height, Svg.fill(colour) + edge);
    }

    /** The setup before the task at this place of a machine's sequence, and after it if it is the last. */
    void drawSetups(List<Placement> sequence, int place, double middle, double height) {
        Placement placed = sequence.get(place);
        Shop.Machine machine = instance.machineOf(schedule, placed.task());
        machine.setups().ifPresent(setups -> {
            Breaks breaks = machine.breaks();
            long before = place == 0
                    ? setups.fromStart(position(placed))
                    : setups.between(position(sequence.get(place - 1)), position(placed));
            long after = place + 1 == sequence.size() ? setups.toEnd(position(placed)) : 0;
            if (before > 0) {
                draw(work(breaks, breaks.startOfWork(placed.start(), before), placed.start()), middle, height, SETUP);
            }
            if (after > 0) {
                draw(work(breaks, placed.end(), breaks.endOfWork(placed.end(), after)), middle, height, SETUP);
            }
        });
    }

    private int position(Placement placed) {
        return instance.shop().mode(schedule, placed.task()).orElseThrow().position();
    }

    void drawWindow(Window window, double middle, double height, String style) {
        long end = Math.max(window.release(), window.deadline().orElse(Long.MAX_VALUE));
        axis.bar(svg, window.release(), end, middle - height / 2, height, style);
    }

    List<Stretch> breaks(int machine) {
        return stretches(instance.shop().machines().get(machine).breaks().within(axis.first(), axis.last()));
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
