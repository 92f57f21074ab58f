package org.nomdd.cli.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.window.Windows;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/** One lane a machine and one colour a job. The lane is the original window; the tightened ones run below the bars. */
final class ShopGantt extends Gantt {
    private static final List<String> COLOURS = List.of(
            "#1d4e89", "#d9730d", "#2e8540", "#c42f45", "#7a52a8", "#8c5a3c", "#c94f9f", "#52606d", "#8a8a12",
            "#0e8f9e");
    private static final double BAR = 24;
    private static final double GAP = 12;

    private final Shop shop;
    private final int[] jobOf;
    private final TimeAxis axis;

    ShopGantt(String file, Shop shop, Windows windows, Optional<Schedule> schedule) {
        super(file, shop, windows, schedule);
        this.shop = shop;
        jobOf = new int[shop.tasks().size()];
        List<List<Integer>> jobs = shop.jobs();
        IntStream.range(0, jobs.size()).forEach(job -> jobs.get(job).forEach(task -> jobOf[task] = job));
        long last = IntStream.range(0, jobOf.length)
                .mapToLong(task -> windows.window(task)
                        .deadline()
                        .orElse(windows.window(task).release()
                                + shop.tasks().get(task).duration()))
                .max()
                .orElse(0);
        int busiest = IntStream.range(0, shop.layout().machines().size())
                .mapToObj(shop.layout()::modesOn)
                .mapToInt(List::size)
                .max()
                .orElse(0);
        axis = new TimeAxis(0, last, 100, Math.max(720, Math.min(4000, 110.0 * busiest)), shop.timeScale());
    }

    @Override
    double drawLanes() {
        legend(ORIGINAL, 18, "original window");
        legend(
                Svg.fill(COLOURS.get(0)),
                18,
                schedule.isPresent()
                        ? "scheduled, with its job's number; the thin lines are the tightened windows at this makespan"
                        : "tightened windows, one colour a job");
        double top = TOP;
        for (int machine = 0; machine < shop.layout().machines().size(); machine++) {
            top = drawLane(machine, top + GAP / 2) + GAP / 2;
        }
        axis.drawGrid(svg, TOP, top);
        return top;
    }

    private double drawLane(int machine, double top) {
        List<List<Integer>> lines = packed(shop.layout().modesOn(machine));
        double bars = schedule.isPresent() ? BAR + 3 : 0;
        double pitch = schedule.isPresent() ? 4 : 16;
        double height = Math.max(BAR, bars + lines.size() * pitch + 2);
        svg.rect(axis.left(), top, axis.width(), height, ORIGINAL);
        svg.text(axis.left() - 10, top + BAR / 2, "machine " + machine, Svg.RIGHT);
        for (int line = 0; line < lines.size(); line++) {
            double y = top + bars + line * pitch;
            for (int task : lines.get(line)) {
                svg.group(tip(task), () -> {
                    Placement window = new Placement(task, windows.window(task).release(), windowEnd(task));
                    drawBar(window, y + 0.5, pitch - 1.5);
                    placement(task).ifPresent(placed -> drawBar(placed, top, BAR));
                });
            }
        }
        return top + height;
    }

    private void drawBar(Placement bar, double top, double height) {
        int job = jobOf[bar.task()];
        boolean tall = height > 12;
        axis.bar(
                svg,
                bar.start(),
                bar.end(),
                top,
                height,
                Svg.fill(COLOURS.get(job % COLOURS.size())) + (tall ? " stroke='white'" : ""));
        String label = Integer.toString(job + 1);
        if (tall && Svg.widthOf(label) <= axis.x(bar.end()) - axis.x(bar.start())) {
            svg.text(
                    (axis.x(bar.start()) + axis.x(bar.end())) / 2,
                    top + height / 2,
                    label,
                    Svg.fill("white") + Svg.CENTRED);
        }
    }

    /** The tasks on as few lines as keep their windows apart. */
    private List<List<Integer>> packed(List<Integer> tasks) {
        List<List<Integer>> lines = new ArrayList<>();
        for (int task : tasks.stream()
                .sorted(Comparator.comparingLong(task -> windows.window(task).release()))
                .toList()) {
            Optional<List<Integer>> free = lines.stream()
                    .filter(line -> windowEnd(line.get(line.size() - 1))
                            <= windows.window(task).release())
                    .findFirst();
            free.ifPresentOrElse(line -> line.add(task), () -> lines.add(new ArrayList<>(List.of(task))));
        }
        return lines;
    }

    private long windowEnd(int task) {
        return windows.window(task).deadline().orElse(axis.last());
    }
}
