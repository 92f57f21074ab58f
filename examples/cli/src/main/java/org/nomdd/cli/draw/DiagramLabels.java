package org.nomdd.cli.draw;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.Diagram;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.write.Text;

/**
 * The words in a picture of a diagram. With many tasks a node shows only what sets it apart within its layer, and a
 * note beside the layer names the tasks that all its nodes have newly placed.
 */
public final class DiagramLabels {
    private static final int MOST_TASKS_IN_FULL = 6;
    private static final int MOST_NAMES = 6;
    private static final int LONGEST_NAME = 14;

    private final String file;
    private final Instance machine;
    private final Diagram diagram;
    private final List<List<Integer>> layers = new ArrayList<>();
    private final List<BitSet> shared = new ArrayList<>();

    /** Labels for a diagram that has nodes. */
    public DiagramLabels(String file, Instance machine, Diagram diagram) {
        this.file = file;
        this.machine = machine;
        this.diagram = diagram;
        List<Diagram.Node> nodes = diagram.nodes();
        int depth = nodes.stream().mapToInt(Diagram.Node::layer).max().orElse(0);
        IntStream.rangeClosed(0, depth).forEach(layer -> layers.add(new ArrayList<>()));
        IntStream.range(0, nodes.size())
                .forEach(node -> layers.get(nodes.get(node).layer()).add(node));
        for (List<Integer> layer : layers) {
            BitSet common = new BitSet();
            common.set(0, isAbridged() ? machine.tasks().size() : 0);
            layer.forEach(node -> common.and(setOf(nodes.get(node).placedOnAll())));
            shared.add(common);
        }
    }

    /** The diagram's kind and size. */
    public String summary() {
        long merged = diagram.nodes().stream().filter(Diagram.Node::isMerged).count();
        return (diagram.isExact() ? "exact" : "relaxed") + " diagram of "
                + diagram.nodes().size() + " nodes"
                + (merged > 0 ? " (" + merged + " merged)" : "") + " and "
                + diagram.edges().size() + " edges, width "
                + diagram.width();
    }

    /** The title, then how to read the picture. */
    List<String> heading() {
        List<String> key = new ArrayList<>(List.of(
                Text.fileName(file) + ": " + summary(),
                "A node: {tasks placed}, then earliest .. latest time before the rest. An edge: the next task."));
        if (isAbridged()) {
            key.add("… stands for the tasks that a whole layer has placed; each is noted beside the first such layer.");
        }
        if (diagram.nodes().stream().anyMatch(Diagram.Node::isMerged)) {
            key.add("Orange, dashed nodes are merged; ? marks the tasks that only some paths to them have placed.");
        }
        return key;
    }

    /** The indices of each layer's nodes. */
    List<List<Integer>> layers() {
        return layers;
    }

    List<String> state(int index) {
        Diagram.Node node = diagram.nodes().get(index);
        BitSet common = shared.get(node.layer());
        BitSet onAll = setOf(node.placedOnAll());
        BitSet onSome = setOf(node.placedOnSome());
        onSome.andNot(onAll);
        onAll.andNot(common);
        List<String> lines = new ArrayList<>();
        lines.add("{" + (common.isEmpty() ? "" : onAll.isEmpty() ? "…" : "…, ") + names(onAll) + "}");
        if (!onSome.isEmpty()) {
            lines.add("? " + names(onSome));
        }
        String latest = node.latest().isPresent()
                ? machine.timeScale().format(node.latest().getAsLong())
                : "∞";
        lines.add(machine.timeScale().format(node.earliest()) + " .. " + latest);
        return lines;
    }

    String layerNote(int layer) {
        BitSet joined = (BitSet) shared.get(layer).clone();
        joined.andNot(shared.get(Math.max(0, layer - 1)));
        return layer + (joined.isEmpty() ? "" : ": + " + names(joined));
    }

    String task(int task) {
        return Text.shortened(machine.tasks().get(task).name(), LONGEST_NAME);
    }

    boolean isAbridged() {
        return machine.tasks().size() > MOST_TASKS_IN_FULL;
    }

    private String names(BitSet tasks) {
        return Spelling.some(tasks.stream().mapToObj(this::task).toList(), MOST_NAMES);
    }

    private static BitSet setOf(List<Integer> tasks) {
        BitSet set = new BitSet();
        tasks.forEach(set::set);
        return set;
    }
}
