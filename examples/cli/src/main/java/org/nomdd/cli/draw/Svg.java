package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.nomdd.cli.write.Text;

/** A picture under construction. A style is a run of SVG attributes, never text from a file; all text is escaped. */
final class Svg {
    static final int MARGIN = 16;
    static final String INK = "#1f2933";
    static final String PLAIN = "";
    static final String FAINT = "fill='#616e7c'";
    static final String CENTRED = " text-anchor='middle' ";
    static final String RIGHT = " text-anchor='end' ";

    static final String BOLD = "font-weight='bold'";

    /** How much wider a text is in bold. */
    static final double BOLDER = 1.15;

    static final String SMALL = " font-size='10' ";

    /** The width of a small text, as a share of the usual one. */
    static final double SMALLER = 0.8;

    private static final int FONT_SIZE = 12;
    private static final double MONOSPACED_LETTER = 7.3;

    private static final int PART = 1 << 16;

    /** What was drawn before {@link #body}. One buffer would need three times its size to grow and to be written. */
    private final List<String> parts = new ArrayList<>();

    private final StringBuilder body = new StringBuilder();
    private double width;

    /** Only the viewer knows the font, so this follows DejaVu Sans, a wide one that often stands in for Arial. */
    static double widthOf(String text) {
        return Text.visible(text).codePoints().mapToDouble(Svg::widthOf).sum();
    }

    private static double widthOf(int letter) {
        if ("ijl.,:;'| ".indexOf(letter) >= 0) {
            return 4;
        }
        if ("frt()[]-/".indexOf(letter) >= 0) {
            return 5;
        }
        if ("MWmw@%+=…".indexOf(letter) >= 0) {
            return FONT_SIZE;
        }
        return Character.isUpperCase(letter) ? 9.5 : 7.7 * Text.width(Character.toString(letter));
    }

    static String fill(String colour) {
        return "fill='" + colour + "'";
    }

    static String stroke(String colour) {
        return "fill='none' stroke='" + colour + "'";
    }

    /** A title and lines under it, at the top left. Returns the height at which they end. */
    double heading(List<String> lines) {
        for (int line = 0; line < lines.size(); line++) {
            text(MARGIN, 20 + 18.0 * line, lines.get(line), line == 0 ? BOLD : FAINT);
            // On a narrow picture these lines set the width, so leave room for a monospaced font too.
            double monospaced = MONOSPACED_LETTER * Text.width(lines.get(line));
            reserve(MARGIN + Math.max(monospaced, widthOf(lines.get(line)) * (line == 0 ? BOLDER : 1)));
        }
        return 12 + 18.0 * lines.size();
    }

    void reserve(double right) {
        width = Math.max(width, right);
    }

    void rect(double x, double y, double width, double height, String style) {
        body.append("<rect x='" + round(x) + "' y='" + round(y) + "' width='" + round(width) + "' height='"
                + round(height) + "' " + style + "/>\n");
        reserve(x + width);
    }

    /** A path of one command, such as 'L' or 'C', whose first point is where it starts. */
    void path(char command, String style, double... points) {
        body.append("<path d='M");
        for (int at = 0; at < points.length; at++) {
            body.append(at == 2 ? command : ' ').append(round(points[at]));
        }
        body.append("' " + style + "/>\n");
    }

    /** One line of text, whose middle is at height {@code y}. */
    void text(double x, double y, String text, String style) {
        body.append("<text x='" + round(x) + "' y='" + round(y + FONT_SIZE / 3.0) + "' " + style + ">" + escape(text)
                + "</text>\n");
    }

    /** A line of text that is read upwards, and ends at this point. */
    void upright(double x, double y, String text, String style) {
        body.append("<text transform='translate(" + round(x + FONT_SIZE / 3.5) + " " + round(y) + ") rotate(-90)' "
                + style + RIGHT + ">" + escape(text) + "</text>\n");
    }

    /** Adds an element, such as a pattern, that styles refer to. */
    void define(String element) {
        body.append("<defs>" + element + "</defs>\n");
    }

    /** Shapes that show a tip under the pointer. */
    void group(String tip, Runnable shapes) {
        body.append("<g><title>" + escape(tip) + "</title>\n");
        shapes.run();
        body.append("</g>\n");
        if (body.length() > PART) {
            parts.add(body.toString());
            body.setLength(0);
        }
    }

    void writeTo(Writer out, double bottom) throws IOException {
        long wide = Math.round(width + MARGIN);
        long high = Math.round(bottom + MARGIN);
        out.write("<?xml version='1.0' encoding='UTF-8'?>\n<svg xmlns='http://www.w3.org/2000/svg' width='" + wide
                + "' height='" + high + "' viewBox='0 0 " + wide + " " + high
                + "' font-family='Helvetica, Arial, sans-serif' font-size='" + FONT_SIZE + "' " + fill(INK) + ">\n"
                + "<rect width='100%' height='100%' fill='white'/>\n");
        for (String part : parts) {
            out.write(part);
        }
        out.append(body).append("</svg>\n");
    }

    private static String escape(String text) {
        return StringEscapeUtils.escapeXml10(Text.visible(text));
    }

    private static String round(double value) {
        return BigDecimal.valueOf(Math.round(value * 10), 1)
                .stripTrailingZeros()
                .toPlainString();
    }
}
