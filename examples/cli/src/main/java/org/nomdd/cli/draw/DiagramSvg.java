package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.Diagram;
import org.nomdd.cli.write.AtomicFile;

/** A diagram in layers from the top. Each edge leaves from its own label under its node, so labels never collide. */
public final class DiagramSvg implements AtomicFile.Content {
    private static final String EXACT = "rx='6' fill='#e8f1fa' stroke='#1d4e89'";
    private static final String MERGED = "rx='6' fill='#ffe2b8' stroke='#c26a00' stroke-dasharray='5 3'";
    private static final double LINE = 15;
    private static final double PADDING = 8;
    private static final double GAP = 14;

    private static final class Box {
        final List<String> lines;
        final List<Diagram.Edge> in = new ArrayList<>();
        final List<Diagram.Edge> out = new ArrayList<>();
        double x;
        double top;

        Box(List<String> lines) {
            this.lines = lines;
        }

        double height() {
            return lines.size() * LINE + PADDING;
        }
    }

    private final Diagram diagram;
    private final DiagramLabels labels;
    private final List<Box> boxes;
    private final Svg svg = new Svg();

    /** A picture to be written once. */
    public DiagramSvg(Diagram diagram, DiagramLabels labels) {
        this.diagram = diagram;
        this.labels = labels;
        boxes = IntStream.range(0, diagram.nodes().size())
                .mapToObj(node -> new Box(labels.state(node)))
                .toList();
        for (Diagram.Edge edge : diagram.edges()) {
            boxes.get(edge.from()).out.add(edge);
            boxes.get(edge.to()).in.add(edge);
        }
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        double top = svg.heading(labels.heading()) + LINE;
        List<List<Integer>> layers = labels.layers();
        double notes = IntStream.range(0, layers.size())
                .mapToDouble(layer -> Svg.widthOf(labels.layerNote(layer)))
                .max()
                .orElse(0);
        double centre = Svg.MARGIN
                + notes
                + GAP
                + layers.stream().mapToDouble(this::width).max().orElse(0) / 2;
        double bottom = top;
        for (int layer = 0; layer < layers.size(); layer++) {
            svg.text(Svg.MARGIN, top + LINE + PADDING / 2, labels.layerNote(layer), Svg.FAINT);
            bottom = place(layers.get(layer), centre, top);
            // Long edges need more height to be told apart.
            top = bottom + LINE + Math.min(240, 24 + width(layers.get(layer)) / 24);
        }
        boxes.forEach(this::drawEdges);
        IntStream.range(0, boxes.size()).forEach(this::drawNode);
        svg.writeTo(out, bottom);
    }

    /** Orders a layer by where each node's parents are, which keeps crossings few. Returns its lower edge. */
    private double place(List<Integer> layer, double centre, double top) {
        double x = centre - width(layer) / 2;
        double bottom = top;
        for (Box box : layer.stream()
                .map(boxes::get)
                .sorted(Comparator.comparingDouble(this::parentsX))
                .toList()) {
            box.x = x + (width(box) + GAP) / 2;
            box.top = top;
            x += width(box) + GAP;
            bottom = Math.max(bottom, top + box.height());
        }
        return bottom;
    }

    private double parentsX(Box box) {
        return box.in.stream()
                .mapToDouble(edge -> boxes.get(edge.from()).x)
                .average()
                .orElse(0);
    }

    private double width(List<Integer> layer) {
        return layer.stream().mapToDouble(node -> width(boxes.get(node)) + GAP).sum();
    }

    private double width(Box box) {
        return Math.max(
                portsWidth(box),
                box.lines.stream().mapToDouble(Svg::widthOf).max().orElse(0) + PADDING);
    }

    private double portsWidth(Box box) {
        return box.out.stream().mapToDouble(this::portWidth).sum();
    }

    private double portWidth(Diagram.Edge edge) {
        return Svg.widthOf(labels.task(edge.task())) + PADDING;
    }

    private void drawEdges(Box box) {
        box.out.sort(Comparator.comparingDouble(edge -> boxes.get(edge.to()).x));
        double left = box.x - portsWidth(box) / 2;
        double y = box.top + box.height() + LINE + 1;
        for (Diagram.Edge edge : box.out) {
            Box target = boxes.get(edge.to());
            double x = left + portWidth(edge) / 2;
            double middle = (y + target.top) / 2;
            svg.path('C', Svg.stroke("#7b8794"), x, y, x, middle, target.x, middle, target.x, target.top);
            svg.text(x, y - LINE / 2, labels.task(edge.task()), Svg.fill("#1d4e89") + Svg.CENTRED);
            left += portWidth(edge);
        }
    }

    private void drawNode(int node) {
        Box box = boxes.get(node);
        String style = diagram.nodes().get(node).isMerged() ? MERGED : EXACT;
        svg.rect(box.x - width(box) / 2, box.top, width(box), box.height(), style);
        for (int line = 0; line < box.lines.size(); line++) {
            svg.text(box.x, box.top + PADDING / 2 + (line + 0.5) * LINE, box.lines.get(line), Svg.CENTRED);
        }
    }
}
