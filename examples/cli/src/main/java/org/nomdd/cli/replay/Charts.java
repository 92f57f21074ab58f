package org.nomdd.cli.replay;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The paper's figures: the performance profile, the node scatter plots and the cactus plot. */
public final class Charts {
    private Charts() {}

    /** Writes all four into the folder, under names that start with the prefix. */
    public static void write(Results results, Path folder, String prefix) {
        Svg.write("Performance profile of replay time", profile(results), folder.resolve(prefix + "profile.svg"));
        Svg.write("Tree expansion over bound consistency", cactus(results), folder.resolve(prefix + "expansion.svg"));
        Svg.write(
                "Nodes against the baseline",
                scatter(results, Variant.BASELINE, List.of(Variant.PRECEDENCE_16, Variant.RELAXED_16)),
                folder.resolve(prefix + "nodes-baseline.svg"));
        Svg.write(
                "Nodes against precedence extraction",
                scatter(results, Variant.PRECEDENCE_16, List.of(Variant.RELAXED_16)),
                folder.resolve(prefix + "nodes-precedence.svg"));
    }

    private static XYPlot profile(Results results) {
        LogAxis axis = new LogAxis("time over the fastest model's");
        axis.setBase(2);
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setNumberFormatOverride(new DecimalFormat("0.#", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return cumulative(List.of(Variant.values()), results::timeRatios, axis, 1);
    }

    private static XYPlot cactus(Results results) {
        List<Variant> inexact = Arrays.stream(Variant.values())
                .filter(variant -> variant != Variant.EXACT && variant != Variant.EXACT_ALONE)
                .toList();
        return cumulative(inexact, results::expansions, new NumberAxis("nodes beyond the exact model's (%)"), 0);
    }

    /** For each model, the share of instances whose value is at most x. No value is below {@code least}. */
    private static XYPlot cumulative(
            List<Variant> variants, Function<Variant, double[]> measure, ValueAxis axis, double least) {
        double most = 1.05
                * variants.stream()
                        .flatMapToDouble(variant -> Arrays.stream(measure.apply(variant)))
                        .filter(Double::isFinite)
                        .reduce(least + 1, Math::max);
        XYSeriesCollection curves = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        // Drawn segment by segment, the dashes would start anew at every step.
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
        for (Variant variant : variants) {
            renderer.setSeriesPaint(curves.getSeriesCount(), colour(variant));
            renderer.setSeriesStroke(curves.getSeriesCount(), stroke(variant));
            curves.addSeries(steps(variant, measure.apply(variant), least, most));
        }
        // A margin keeps a curve that rises at once clear of the axis.
        axis.setRange(least == 0 ? -most / 50 : least * Math.pow(most, -0.02), most);
        NumberAxis share = new NumberAxis("instances (%)");
        share.setRange(0, 103);
        return new XYPlot(curves, axis, share, renderer);
    }

    private static XYSeries steps(Variant variant, double[] values, double least, double most) {
        XYSeries series = new XYSeries(variant.toString(), false);
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double share = 0;
        series.add(least, share);
        for (double value : sorted) {
            series.add(value, share);
            share += 100.0 / values.length;
            series.add(value, share);
        }
        series.add(most, share);
        return series;
    }

    /** One point an instance. Below the diagonal, the model visits fewer nodes than the reference. */
    private static XYPlot scatter(Results results, Variant reference, List<Variant> variants) {
        XYSeriesCollection points = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setDefaultShapesFilled(false);
        double most = 1;
        for (Variant variant : variants) {
            double[] x = results.compare(reference, variant, (theirs, own) -> theirs.nodes());
            double[] y = results.compare(reference, variant, (theirs, own) -> own.nodes());
            XYSeries series = new XYSeries(variant.toString(), false);
            for (int k = 0; k < x.length; k++) {
                series.add(x[k], y[k]);
                most = Math.max(most, 1.05 * Math.max(x[k], y[k]));
            }
            // Rings of different sizes stay visible where two models agree.
            double radius = 3 + 2.5 * points.getSeriesCount();
            renderer.setSeriesShape(
                    points.getSeriesCount(), new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
            renderer.setSeriesPaint(points.getSeriesCount(), colour(variant));
            points.addSeries(series);
        }
        XYPlot plot = new XYPlot(points, nodeAxis("nodes of " + reference, most), nodeAxis("nodes", most), renderer);
        plot.addAnnotation(new XYLineAnnotation(0, 0, most, most, new BasicStroke(1), Color.GRAY));
        return plot;
    }

    private static NumberAxis nodeAxis(String label, double most) {
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        axis.setRange(0, most);
        return axis;
    }

    /** One colour a filter, from the palette of Okabe and Ito, which survives colour blindness. */
    private static Color colour(Variant variant) {
        return switch (variant.filter()) {
            case PRECEDENCE -> new Color(0xE69F00);
            case RELAXED -> new Color(0x0072B2);
            case EXACT -> new Color(variant.hasClassicRules() ? 0xCC79A7 : 0x009E73);
            default -> Color.BLACK;
        };
    }

    /** The wider the diagram, the longer the dashes. */
    private static BasicStroke stroke(Variant variant) {
        float[] dashes = switch (variant.width()) {
            case 8 -> new float[] {2, 3};
            case 16 -> new float[] {8, 4};
            default -> null;
        };
        return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
}
