package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.window.Window;
import org.nomdd.cli.window.Windows;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/** Each task's original window, its tightened window and, if there is a schedule, its place. */
public abstract sealed class Gantt implements AtomicFile.Content permits MachineGantt, ShopGantt {
    static final double TOP = 100;
    static final String ORIGINAL = Svg.fill("#dfe3e8");
    static final String TIGHTENED = Svg.fill("#9cc3e6");
    static final String PLACED = Svg.fill("#1d4e89");

    private static final double LEGEND = 62;

    final Svg svg = new Svg();
    final Instance instance;
    final Windows windows;
    final Optional<Schedule> schedule;
    private final String file;
    private double legendEnd = Svg.MARGIN;

    Gantt(String file, Instance instance, Windows windows, Optional<Schedule> schedule) {
        this.file = file;
        this.instance = instance;
        this.windows = windows;
        this.schedule = schedule;
    }

    /** The picture as SVG, to be written once. The windows must not be infeasible, and the schedule must be valid. */
    public static Gantt of(String file, Instance instance, Windows windows, Optional<Schedule> schedule) {
        return instance instanceof Machine machine
                ? new MachineGantt(file, machine, windows, schedule)
                : new ShopGantt(file, (Shop) instance, windows, schedule);
    }

    /** Draws from {@link #TOP} down, and returns the height at which it ends. */
    abstract double drawLanes();

    @Override
    public final void writeTo(Writer out) throws IOException {
        String cost = schedule.map(
                        s -> ", " + instance.goal().at(instance.costScale().format(instance.cost(s))))
                .orElse("");
        svg.heading(List.of(Text.fileName(file), instance.tasks().size() + " tasks" + cost));
        svg.writeTo(out, drawLanes() + Svg.MARGIN);
    }

    final void legend(String style, double width, String meaning) {
        svg.rect(legendEnd, LEGEND - 6, width, 12, style);
        svg.text(legendEnd + width + 6, LEGEND, meaning, Svg.PLAIN);
        legendEnd += width + 14 + Svg.widthOf(meaning);
        svg.reserve(legendEnd);
    }

    final Optional<Placement> placement(int task) {
        return schedule.flatMap(placed -> placed.placement(task));
    }

    final String name(int task) {
        return instance.tasks().get(task).name();
    }

    final String tip(int task) {
        Window window = windows.window(task);
        return name(task) + ": window " + span(Window.of(instance.tasks().get(task)))
                + (window.absent() ? ", absent" : ", tightened " + span(window))
                + placement(task)
                        .map(at -> ", runs " + span(new Window(at.start(), OptionalLong.of(at.end()), false)))
                        .orElse("");
    }

    private String span(Window window) {
        String end = window.deadline().isPresent()
                ? instance.timeScale().format(window.deadline().getAsLong())
                : "";
        return instance.timeScale().format(window.release()) + ".." + end;
    }
}
