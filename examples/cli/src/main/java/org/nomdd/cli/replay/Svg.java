package org.nomdd.cli.replay;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.nomdd.cli.write.AtomicFile;
import org.w3c.dom.Document;

/** Gives a plot its title and legend, and writes it as SVG. */
final class Svg {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 420;
    private static final Color GRID = new Color(0xD0D0D0);

    private Svg() {}

    /** A minimal container may have no font, or a JDK without its font library, and then no text can be laid out. */
    static boolean hasFonts() {
        try {
            return !new Font(Font.SANS_SERIF, Font.PLAIN, 1).getFamily().isEmpty();
        } catch (InternalError | LinkageError | RuntimeException missing) {
            return false;
        }
    }

    static void write(String title, XYPlot plot, Path file) {
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        JFreeChart chart = new JFreeChart(title, new Font(Font.SANS_SERIF, Font.BOLD, 15), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        // The viewer's font may be wider than the one that laid the text out.
        chart.setPadding(new RectangleInsets(6, 6, 6, 16));
        chart.getLegend().setPosition(RectangleEdge.RIGHT);
        chart.getLegend().setFrame(BlockBorder.NONE);
        SVGGraphics2D canvas = new SVGGraphics2D(newDocument());
        canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        chart.draw(canvas, new Rectangle(WIDTH, HEIGHT));
        AtomicFile.write(file, out -> canvas.stream(out, false));
    }

    private static Document newDocument() {
        try {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException unexpected) {
            throw new IllegalStateException("the JDK's default XML parser is not available", unexpected);
        }
    }
}
