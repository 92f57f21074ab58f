package org.nomdd.cli.draw;

/** The line under a Gantt chart's heading that says what its marks mean. */
final class Legend {
    static final double MARK = 2;

    private static final double MIDDLE = 62;
    private static final double BAR = 18;

    private final Svg svg;
    private double end = Svg.MARGIN;

    Legend(Svg svg) {
        this.svg = svg;
    }

    /** Adds an entry, if the chart has such a bar. */
    Legend add(boolean shown, String style, String meaning) {
        return add(shown, style, BAR, meaning);
    }

    /** The same for a mark of another width. */
    Legend add(boolean shown, String style, double width, String meaning) {
        if (shown) {
            svg.rect(end, MIDDLE - 6, width, 12, style);
            svg.text(end + width + 6, MIDDLE, meaning, Svg.PLAIN);
            end += width + 20 + Svg.widthOf(meaning);
            svg.reserve(end);
        }
        return this;
    }
}
