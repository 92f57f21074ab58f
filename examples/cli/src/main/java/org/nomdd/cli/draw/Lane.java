package org.nomdd.cli.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.write.Text;
import org.nomdd.model.Placement;

/**
 * One machine's tasks in a row. Each bar carries the name of its job, or else its own. A name that does not fit on its
 * bar stands upright below it, moved aside as little as its neighbours allow, with a line to the bar.
 */
final class Lane {
    private static final double BAR = 30;
    private static final double PADDING = 5;
    private static final double LEADER = 13;

    /** The distance between upright names. */
    private static final double PITCH = 11;

    private static final int LONGEST_NAME = 14;

    /** A task's name, with the middle and the width of one of its stretches of work. */
    private record Label(Placement placed, String text, double x, double room) {
        boolean fits() {
            return width(text) + 2 <= room;
        }
    }

    final Plan.Station station;

    private final Bars bars;

    /** For each task, that of its longest stretch. */
    private final List<Label> labels = new ArrayList<>();

    private final List<Label> below;

    /** The lane of some of the station's tasks, which do not overlap. */
    Lane(Bars bars, Plan.Station station, List<Placement> tasks) {
        this.bars = bars;
        this.station = station;
        tasks.forEach(placed ->
                labels(placed).max(Comparator.comparingDouble(Label::room)).ifPresent(labels::add));
        List<Label> outside = labels.stream().filter(label -> !label.fits()).toList();
        below = outside.size() * PITCH <= bars.axis.width() ? outside : List.of();
    }

    private Stream<Label> labels(Placement placed) {
        String job = bars.plan.jobName(placed.task());
        String name = Text.shortened(job.isEmpty() ? bars.plan.name(placed.task()) : job, LONGEST_NAME);
        return bars.work(placed).stream().map(part -> {
            double left = bars.axis.x(part.start());
            double right = bars.axis.x(part.end());
            return new Label(placed, name, (left + right) / 2, right - left);
        });
    }

    private static double width(String text) {
        return Svg.SMALLER * Svg.widthOf(text);
    }

    /** Whether there are too many names even for the space below. */
    boolean lacksNames() {
        return below.isEmpty() && !labels.stream().allMatch(Label::fits);
    }

    double height() {
        return BAR
                + 2 * PADDING
                + below.stream()
                        .mapToDouble(label -> LEADER + width(label.text()))
                        .max()
                        .orElse(0);
    }

    /** The height of the bars' middle, below the lane's top. */
    static double middle() {
        return PADDING + BAR / 2;
    }

    void draw(Svg svg, double top, Function<Placement, String> tips) {
        double middle = top + middle();
        for (Label label : labels) {
            Placement placed = label.placed();
            svg.group(tips.apply(placed), () -> {
                bars.drawSetups(placed, middle, BAR / 2);
                bars.drawWork(placed, middle, BAR);
                labels(placed)
                        .filter(Label::fits)
                        .forEach(part ->
                                svg.text(part.x(), middle, part.text(), Svg.fill("white") + Svg.SMALL + Svg.CENTRED));
            });
        }
        double foot = middle + BAR / 2;
        double[] places = spread(below.stream().mapToDouble(Label::x).toArray(), bars.axis.left(), bars.axis.right());
        for (int k = 0; k < places.length; k++) {
            Label label = below.get(k);
            svg.path('L', Svg.stroke("#616e7c") + " stroke-width='0.6'", label.x(), foot, places[k], foot + LEADER - 1);
            svg.upright(
                    places[k],
                    foot + LEADER,
                    label.text(),
                    (bars.plan.isLate(label.placed()) ? Bars.DUE : Svg.PLAIN) + Svg.SMALL);
        }
    }

    /**
     * The places nearest to these increasing ones, in least squares, that are {@link #PITCH} apart. With k pitches
     * taken off the k-th, that is isotonic regression, which pooling adjacent violators solves.
     */
    private static double[] spread(double[] wanted, double left, double right) {
        double[] sums = new double[wanted.length];
        int[] sizes = new int[wanted.length];
        int pools = 0;
        for (int k = 0; k < wanted.length; k++) {
            sums[pools] = wanted[k] - k * PITCH;
            sizes[pools++] = 1;
            while (pools > 1 && sums[pools - 2] / sizes[pools - 2] > sums[pools - 1] / sizes[pools - 1]) {
                pools--;
                sums[pools - 1] += sums[pools];
                sizes[pools - 1] += sizes[pools];
            }
        }
        double[] places = new double[wanted.length];
        for (int pool = 0, k = 0; pool < pools; pool++) {
            double base = Math.max(
                    left + PITCH / 2, Math.min(right - (wanted.length - 0.5) * PITCH, sums[pool] / sizes[pool]));
            for (int end = k + sizes[pool]; k < end; k++) {
                places[k] = base + k * PITCH;
            }
        }
        return places;
    }
}
