package org.nomdd.cli.draw;

import org.nomdd.cli.instance.Scale;

/** Maps the times from {@code first} to {@code last} to {@code width} pixels from {@code left}. */
record TimeAxis(long first, long last, double left, double width, Scale scale) {
    private static final double THINNEST_BAR = 3;

    TimeAxis {
        last = Math.max(last, first + 1);
    }

    /** Times beyond the ends are drawn at the ends. */
    double x(long time) {
        return left + width * (double) (Math.max(first, Math.min(last, time)) - first) / (double) (last - first);
    }

    double right() {
        return left + width;
    }

    /** A bar that can be seen even if it takes no time. */
    void bar(Svg svg, long from, long to, double top, double height, String style) {
        double length = Math.max(THINNEST_BAR, x(to) - x(from));
        svg.rect((x(from) + x(to) - length) / 2, top, length, height, style);
    }

    /** Grid lines at round times, with their values above and below. */
    void drawGrid(Svg svg, double top, double bottom) {
        long step = step();
        for (long time = -Math.floorDiv(-first, step) * step; time <= last; time += step) {
            svg.path('L', Svg.stroke("#1f2933") + " stroke-opacity='0.12'", x(time), top, x(time), bottom);
            svg.text(x(time), top - 10, scale.format(time), Svg.FAINT + Svg.CENTRED);
            svg.text(x(time), bottom + 10, scale.format(time), Svg.FAINT + Svg.CENTRED);
            svg.reserve(x(time) + Svg.widthOf(scale.format(time)) / 2);
        }
    }

    /** The least of 1, 2, 5, 10, 20 and so on that leaves room for the labels. */
    private long step() {
        for (long power = 1; ; power *= 10) {
            for (long step : new long[] {power, 2 * power, 5 * power}) {
                long widest = Math.max(Math.abs(first), Math.abs(last)) / step * step + step;
                double label = Svg.widthOf(scale.format(widest)) + 24;
                if (step > last - first || width * (double) step / (double) (last - first) >= label) {
                    return step;
                }
            }
        }
    }
}
