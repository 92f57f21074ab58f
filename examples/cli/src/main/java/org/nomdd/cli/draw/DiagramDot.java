package org.nomdd.cli.draw;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.nomdd.Diagram;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Text;

/** A diagram for Graphviz to lay out. */
public final class DiagramDot implements AtomicFile.Content {
    private final Diagram diagram;
    private final DiagramLabels labels;

    public DiagramDot(Diagram diagram, DiagramLabels labels) {
        this.diagram = diagram;
        this.labels = labels;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write(
                "digraph nomdd {\n  graph [fontname=Helvetica, labelloc=t, label=" + quoted(labels.heading()) + "];\n");
        out.write("  node [fontname=Helvetica, shape=box, style=rounded];\n  edge [fontname=Helvetica];\n");
        for (int layer = 0; layer < labels.layers().size(); layer++) {
            out.write("  subgraph layer" + layer + " {\n    rank=same;\n");
            if (labels.isAbridged()) {
                out.write("    note" + layer + " [shape=plain, label=" + quoted(List.of(labels.layerNote(layer)))
                        + "];\n");
            }
            for (int node : labels.layers().get(layer)) {
                String merged = diagram.nodes().get(node).isMerged()
                        ? ", style=\"rounded,dashed,filled\", fillcolor=\"#ffe2b8\""
                        : "";
                out.write("    n" + node + " [label=" + quoted(labels.state(node)) + merged + "];\n");
            }
            out.write("  }\n");
        }
        for (Diagram.Edge edge : diagram.edges()) {
            out.write("  n" + edge.from() + " -> n" + edge.to() + " [label=" + quoted(List.of(labels.task(edge.task())))
                    + "];\n");
        }
        out.write("}\n");
    }

    /** Graphviz expands backslash escapes and HTML entities even in a quoted label. */
    private static String quoted(List<String> lines) {
        return lines.stream()
                .map(line -> Text.visible(line)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;"))
                .collect(Collectors.joining("\\n", "\"", "\""));
    }
}
