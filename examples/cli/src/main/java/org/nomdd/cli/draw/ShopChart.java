package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Breaks;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** A plan on a landscape page: a lane for each machine, and below them a row for each job that needs watching. */
public final class ShopChart implements AtomicFile.Content {
    private static final double NARROWEST_PAGE = 1200;
    private static final double LANDSCAPE = Math.sqrt(2);
    private static final double TOP = 118;
    private static final double ROW = 17;
    private static final double ROWS_HEADING = 30;
    private static final int MOST_ROWS = 12;

    private static final String CLOSED = Svg.fill("#e1e5ea");
    private static final String DOWNTIME = Svg.fill("url(#downtime)");
    private static final String HATCHING = "<pattern id='downtime' width='6' height='6' patternUnits='userSpaceOnUse'"
            + " patternTransform='rotate(45)'><rect width='6' height='6' fill='#fff3c4'/>"
            + "<rect width='2' height='6' fill='#e0b95a'/></pattern>";

    private final Svg svg = new Svg();
    private final Plan plan;
    private final Shop shop;
    private final Scale time;
    private final OptionalLong now;
    private final Colours colours;

    /** The late jobs, and then those with a deadline. Other windows have no end, and tell nothing. */
    private final List<Plan.Job> watched;

    private Bars bars;
    private List<Lane> lanes;

    /** The chart of the times in {@code range}, by default of all. It is to be written once. */
    public ShopChart(Plan plan, Optional<Range> range, OptionalLong now) {
        this.plan = plan;
        this.now = now;
        shop = plan.instance.shop();
        time = plan.instance.timeScale();
        colours = new Colours(plan);
        Range shown = range.orElseGet(() -> Extent.ofWork(plan));
        watched = Stream.concat(
                        plan.lateJobs().stream(),
                        plan.jobs().stream()
                                .filter(job ->
                                        !job.isLate() && window(job).deadline().isPresent()))
                .filter(job ->
                        job.steps().stream().anyMatch(step -> step.start() <= shown.max() && step.end() >= shown.min()))
                .toList();
        double names = Stream.concat(
                        plan.stations().stream().map(station -> Gantt.label(station.title())),
                        watched.stream().limit(MOST_ROWS).map(this::label))
                .mapToDouble(name -> Svg.BOLDER * Svg.widthOf(name))
                .reduce(0, Math::max);
        double left = Svg.MARGIN + names + 10;
        Breaks closed = closedEverywhere(shown);
        // A wider page lets more names stand on their bars, so it is never higher.
        double page = NARROWEST_PAGE;
        do {
            bars = new Bars(svg, new TimeAxis(shown, left, page - left - Svg.MARGIN, time, closed), plan, colours);
            lanes = plan.stations().stream().flatMap(this::lanes).toList();
            page *= 1.1;
        } while (bottom() + Svg.MARGIN > (bars.axis.right() + Svg.MARGIN) / LANDSCAPE);
    }

    /** The times at which no machine works. */
    private Breaks closedEverywhere(Range shown) {
        return shop.machines().stream()
                .map(machine -> machine.breaks().within(shown.min(), shown.max()))
                .reduce((one, other) -> Breaks.of(Bars.stretches(one).stream()
                        .flatMap(own -> Bars.stretches(other.within(own.start(), own.end())).stream()
                                .map(met ->
                                        new long[] {Math.max(own.start(), met.start()), Math.min(own.end(), met.end())
                                        }))
                        .toArray(long[][]::new)))
                .orElse(Breaks.none());
    }

    /** One for a machine. Steps without one may overlap, and get as many as that takes. */
    private Stream<Lane> lanes(Plan.Station station) {
        if (station.machine() != Mode.NO_MACHINE) {
            return Stream.of(new Lane(bars, station, station.sequence()));
        }
        List<List<Placement>> rows = new ArrayList<>();
        Queue<List<Placement>> byEnd = new PriorityQueue<>(Comparator.comparingLong(ShopChart::end));
        for (Placement placed : station.sequence()) {
            if (bars.axis.meets(placed.start(), placed.end())) {
                boolean free = !byEnd.isEmpty() && end(byEnd.element()) <= placed.start();
                List<Placement> row = free ? byEnd.remove() : new ArrayList<>();
                if (!free) {
                    rows.add(row);
                }
                row.add(placed);
                byEnd.add(row);
            }
        }
        return rows.stream().map(row -> new Lane(bars, station, row));
    }

    private static long end(List<Placement> row) {
        return row.get(row.size() - 1).end();
    }

    private double lanesBottom() {
        return TOP + lanes.stream().mapToDouble(Lane::height).sum();
    }

    private double bottom() {
        return lanesBottom() + (watched.isEmpty() ? 0 : ROWS_HEADING + ROW * Math.min(MOST_ROWS, watched.size()));
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        TimeAxis axis = bars.axis;
        svg.define(HATCHING);
        drawHeading();
        forEachLane(this::drawBackground);
        double bottom = bottom();
        DayGrid.of(axis).ifPresentOrElse(days -> days.draw(svg, TOP, bottom), () -> axis.drawGrid(svg, TOP, bottom));
        forEachLane((lane, top) -> lane.draw(svg, top, this::tip));
        drawWatched(lanesBottom());
        now.stream().filter(moment -> axis.meets(moment, moment)).forEach(moment -> {
            svg.rect(
                    axis.left(),
                    TOP,
                    axis.x(moment) - axis.left(),
                    bottom - TOP,
                    "fill='white' fill-opacity='0.35' pointer-events='none'");
            svg.rect(axis.x(moment) - 1, TOP, Legend.MARK, bottom - TOP, Svg.fill(Svg.INK));
        });
        svg.reserve(axis.right());
        svg.writeTo(out, bottom);
    }

    private void forEachLane(ObjDoubleConsumer<Lane> drawing) {
        double top = TOP;
        for (Lane lane : lanes) {
            drawing.accept(lane, top);
            top += lane.height();
        }
    }

    private void drawHeading() {
        TimeAxis axis = bars.axis;
        svg.heading(List.of(
                Text.fileName(plan.file.name()) + ", " + time.format(axis.first()) + " to " + time.format(axis.last()),
                Gantt.caption(plan.instance, Optional.of(plan.schedule))
                        + (lanes.stream().anyMatch(Lane::lacksNames)
                                ? "; a shorter range would show every name"
                                : "")));
        String work = Svg.fill(Colours.ALL.get(0));
        new Legend(svg)
                .add(true, work, colours.meaning.isEmpty() ? "work" : "work, coloured by " + colours.meaning)
                .add(!plan.lateJobs().isEmpty(), work + Bars.LATE, "late")
                .add(plan.instance.hasSetups(), Bars.SETUP, "setup")
                .add(axis.meetsAny(shop.machines().stream().map(Shop.Machine::breaks)), CLOSED, "closed")
                .add(axis.meetsAny(plan.instance.labels().downtime().stream()), DOWNTIME, "downtime")
                .add(watched.stream().anyMatch(job -> window(job).deadline().isPresent()), Bars.TIGHTENED, "window")
                .add(watched.stream().anyMatch(job -> job.due().isPresent()), Bars.DUE, Legend.MARK, "due")
                .add(now.isPresent(), Svg.fill(Svg.INK), Legend.MARK, "now, " + time.format(now.orElse(0)));
    }

    private void drawBackground(Lane lane, double top) {
        TimeAxis axis = bars.axis;
        int machine = lane.station.machine();
        double bottom = top + lane.height();
        svg.text(axis.left() - 10, top + Lane.middle(), Gantt.label(lane.station.title()), Svg.BOLD + Svg.RIGHT);
        if (machine != Mode.NO_MACHINE) {
            bars.shade(shop.machines().get(machine).breaks(), "closed", top, bottom, CLOSED);
            bars.shade(plan.downtime(machine), "downtime", top, bottom, DOWNTIME);
        }
        svg.path('L', Svg.stroke("#9aa5b1"), Svg.MARGIN, top, axis.right(), top);
        svg.path('L', Svg.stroke("#9aa5b1"), Svg.MARGIN, bottom, axis.right(), bottom);
    }

    private void drawWatched(double top) {
        if (watched.isEmpty()) {
            return;
        }
        TimeAxis axis = bars.axis;
        long late = watched.stream().filter(Plan.Job::isLate).count();
        String heading = late == watched.size() ? "Late" : late == 0 ? "With a deadline" : "Late, or with a deadline";
        svg.rect(Svg.MARGIN, top + 1, axis.right() - Svg.MARGIN, ROWS_HEADING - 3, Svg.fill("white"));
        svg.text(
                Svg.MARGIN,
                top + ROWS_HEADING - 11,
                heading + (watched.size() > MOST_ROWS ? ": the first " + MOST_ROWS + " of " + watched.size() : ""),
                Svg.BOLD);
        for (int row = 0; row < Math.min(MOST_ROWS, watched.size()); row++) {
            drawJob(watched.get(row), top + ROWS_HEADING + (row + 0.5) * ROW);
        }
    }

    private void drawJob(Plan.Job job, double middle) {
        TimeAxis axis = bars.axis;
        svg.text(axis.left() - 10, middle, label(job), (job.isLate() ? Bars.DUE : Svg.PLAIN) + Svg.RIGHT);
        if (window(job).deadline().isPresent()) {
            bars.drawWindow(window(job), middle, ROW - 3, Bars.TIGHTENED);
        }
        axis.bar(svg, Math.min(job.start(), job.due().orElse(job.start())), job.end(), middle - 0.5, 1, Svg.FAINT);
        job.steps().forEach(step -> svg.group(tip(step), () -> bars.drawWork(step, middle, ROW / 2)));
        bars.drawDue(job.due(), middle, ROW - 2);
    }

    private String label(Plan.Job job) {
        return Gantt.label(job.name()) + (job.isLate() ? " +" + time.formatDelay(job.delay()) : "");
    }

    /** From the first release of its tasks to the last of their deadlines. */
    private Window window(Plan.Job job) {
        List<Task> tasks =
                job.steps().stream().map(step -> shop.tasks().get(step.task())).toList();
        return new Window(
                tasks.stream().mapToLong(Task::release).min().orElseThrow(),
                tasks.stream().flatMapToLong(task -> task.deadline().stream()).max(),
                false);
    }

    private String tip(Placement placed) {
        int task = placed.task();
        List<String> facts = new ArrayList<>();
        String machine = plan.machineName(task);
        facts.add("runs " + bars.span(placed.start(), OptionalLong.of(placed.end()))
                + (machine.isEmpty() ? "" : " on " + machine));
        shop.pin(task).ifPresent(pin -> facts.add("pinned"));
        plan.instance
                .due(task)
                .ifPresent(due -> facts.add("due " + time.formatDue(due) + (plan.isLate(placed) ? ", late" : "")));
        shop.tasks().get(task).deadline().ifPresent(deadline -> facts.add("deadline " + time.formatDue(deadline)));
        BiConsumer<String, String> label = (heading, text) -> facts.add(text.isEmpty() ? "" : heading + " " + text);
        label.accept("job", plan.jobName(task));
        label.accept("family", plan.family(task));
        plan.file.notes().ownColumns().forEach((heading, cells) -> label.accept(heading, cells.get(task)));
        facts.removeIf(String::isEmpty);
        return plan.name(task) + ": " + String.join("; ", facts);
    }
}
