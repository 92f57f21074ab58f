package org.nomdd.cli.draw;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.WorkingHours;
import org.nomdd.cli.instance.WorkingHours.Stretch;
import org.nomdd.cli.window.Window;
import org.nomdd.cli.window.Windows;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** One row a task, in order of time, as in Figure 1 of the paper. */
final class MachineGantt extends Gantt {
    private static final String SETUP = Svg.fill("#f0a030");
    private static final String DUE = Svg.fill("#d1344b");
    private static final String BREAK = Svg.fill("#7a4fa3") + " fill-opacity='0.25'";
    private static final int LONGEST_NAME = 24;
    private static final int MOST_ROOMY_ROWS = 30;

    private final Machine machine;
    private final WorkingHours hours;
    private final List<Integer> rows;
    private final double pitch;
    private final TimeAxis axis;

    MachineGantt(String file, Machine machine, Windows windows, Optional<Schedule> schedule) {
        super(file, machine, windows, schedule);
        this.machine = machine;
        hours = new WorkingHours(machine.problem().breaks());
        IntStream placed = schedule.stream().flatMap(s -> s.sequence().stream()).mapToInt(Placement::task);
        IntStream others = IntStream.range(0, machine.tasks().size())
                .filter(task -> placement(task).isEmpty())
                .boxed()
                .sorted(Comparator.comparingLong(task -> windows.window(task).absent()
                        ? Long.MAX_VALUE
                        : windows.window(task).release()))
                .mapToInt(task -> task);
        rows = IntStream.concat(placed, others).boxed().toList();
        pitch = rows.size() <= MOST_ROOMY_ROWS ? 26 : 15;
        axis = axis();
    }

    /** Shows the windows whole, unless a few far ends would squeeze the part where the work is. */
    private TimeAxis axis() {
        List<Placement> busy = schedule.map(Schedule::sequence)
                .filter(placed -> !placed.isEmpty())
                .orElseGet(this::busyWindows);
        long from = busy.stream().mapToLong(Placement::start).min().orElse(0);
        long to = busy.stream().mapToLong(Placement::end).max().orElse(0);
        long span = Math.max(to - from, 10);
        long first = machine.tasks().stream().mapToLong(Task::release).reduce(from, Math::min);
        long last = rows.stream()
                .mapToLong(task -> knownEnd(task).orElse(to + span / 20))
                .reduce(to, Math::max);
        double names = rows.stream()
                .mapToDouble(task -> Svg.widthOf(label(task)))
                .max()
                .orElse(0);
        return new TimeAxis(
                from - first > span ? from - span / 20 : first,
                last - to > span / 2 ? to + span / 8 : last,
                Svg.MARGIN + names + 10,
                Math.max(720, Math.min(1500, 14.0 * rows.size())),
                machine.timeScale());
    }

    private OptionalLong knownEnd(int task) {
        OptionalLong given = machine.tasks().get(task).deadline();
        return given.isPresent() ? given : windows.window(task).deadline();
    }

    /** Without a schedule, the tightened windows but for the latest tenth of their ends. */
    private List<Placement> busyWindows() {
        List<Integer> present =
                rows.stream().filter(task -> !windows.window(task).absent()).toList();
        long[] ends = present.stream()
                .flatMapToLong(task -> windows.window(task).deadline().stream())
                .sorted()
                .toArray();
        long usualEnd = ends.length == 0 ? Long.MIN_VALUE : ends[ends.length * 9 / 10];
        return present.stream()
                .map(task -> {
                    long release = windows.window(task).release();
                    long end = Math.max(
                            usualEnd, release + machine.tasks().get(task).duration());
                    return new Placement(task, release, Math.min(end, Task.TIME_LIMIT));
                })
                .toList();
    }

    private String label(int task) {
        return Text.shortened(name(task), LONGEST_NAME);
    }

    @Override
    double drawLanes() {
        legend(ORIGINAL, 18, "original window");
        legend(TIGHTENED, 18, "tightened window");
        schedule.ifPresent(placed -> legend(PLACED, 18, "scheduled"));
        if (schedule.isPresent() && machine.problem().setups().isPresent()) {
            legend(SETUP, 18, "setup");
        }
        if (!machine.dueCosts().isEmpty()) {
            legend(DUE, 2, "due");
        }
        List<Stretch> breaks = hours.breaksIn(axis.first(), axis.last());
        if (!breaks.isEmpty()) {
            legend(BREAK, 18, "break");
        }
        double bottom = TOP + rows.size() * pitch;
        axis.drawGrid(svg, TOP, bottom);
        for (int row = 0; row < rows.size(); row++) {
            int at = row;
            svg.group(tip(rows.get(row)), () -> drawRow(at));
        }
        breaks.forEach(pause -> shade(pause, bottom));
        return bottom;
    }

    /** Over the windows, which a break cuts. The work leaves a gap for it. */
    private void shade(Stretch pause, double bottom) {
        double left = axis.x(pause.start());
        svg.group(
                "break " + axis.scale().format(pause.start()) + ".."
                        + axis.scale().format(pause.end()),
                () -> svg.rect(left, TOP, axis.x(pause.end()) - left, bottom - TOP, BREAK));
    }

    private void drawWork(List<Stretch> work, double middle, double height, String style) {
        work.forEach(part -> axis.bar(svg, part.start(), part.end(), middle - height / 2, height, style));
    }

    private void drawRow(int row) {
        int task = rows.get(row);
        double middle = TOP + (row + 0.5) * pitch;
        Window tightened = windows.window(task);
        Window original = Window.of(machine.tasks().get(task));
        svg.text(axis.left() - 10, middle, label(task), Svg.RIGHT);
        drawWindow(original, middle, ORIGINAL);
        if (!tightened.absent()) {
            drawWindow(tightened, middle, TIGHTENED);
        }
        placement(task).ifPresent(placed -> {
            machine.problem().setups().ifPresent(setups -> drawSetups(row, placed, setups, middle));
            drawWork(hours.between(placed.start(), placed.end()), middle, pitch / 2, PLACED);
        });
        // In a long chart the names on the left are far from their bars.
        double free = axis.x(original.release()) - 4;
        if (rows.size() > MOST_ROOMY_ROWS && free - Svg.widthOf(label(task)) > axis.left()) {
            svg.text(free, middle, label(task), Svg.FAINT + Svg.RIGHT);
        }
        machine.due(task).stream()
                .filter(due -> due >= axis.first() && due <= axis.last())
                .forEach(due -> svg.rect(axis.x(due) - 1, middle - pitch / 2 + 1, 2, pitch - 2, DUE));
        boolean absent =
                tightened.absent() || (schedule.isPresent() && placement(task).isEmpty());
        boolean goesOn = original.deadline().orElse(Long.MAX_VALUE) > axis.last();
        String end = original.deadline().isPresent()
                ? "to " + axis.scale().format(original.deadline().getAsLong())
                : "no deadline";
        String remark = absent ? "absent" : goesOn ? end : "";
        if (!remark.isEmpty()) {
            svg.text(axis.right() + 6, middle, remark, Svg.FAINT);
            svg.reserve(axis.right() + 6 + Svg.widthOf(remark));
        }
    }

    private void drawWindow(Window window, double middle, String style) {
        long end = Math.max(window.release(), window.deadline().orElse(Long.MAX_VALUE));
        axis.bar(svg, window.release(), end, middle - 0.38 * pitch, 0.76 * pitch, style);
    }

    private void drawSetups(int row, Placement placed, Setups setups, double middle) {
        int task = placed.task();
        long before = row == 0 ? setups.fromStart(task) : setups.between(rows.get(row - 1), task);
        long after = row + 1 == schedule.orElseThrow().sequence().size() ? setups.toEnd(task) : 0;
        if (before > 0) {
            drawWork(hours.before(placed.start(), before), middle, pitch / 4, SETUP);
        }
        if (after > 0) {
            drawWork(hours.after(placed.end(), after), middle, pitch / 4, SETUP);
        }
    }
}
