package org.nomdd.diagram;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.nomdd.machine.Sorter;

/**
 * The precedences that hold on every live path (section 3.3 of the paper, after Ciré and van Hoeve).
 *
 * <p>Task i precedes task j unless some edge of j leaves a node where i may still be to come. That is one pass over the
 * edges with a mask for each task, in place of the paper's test of every pair at every node. Only tasks that are
 * members of j's first live layer need a bit: earlier ones precede j anyway, and later ones cannot.
 */
public final class PrecedenceExtraction {
    private final int[] firstLayer;
    private final int[] lastLayer;
    private final Suffixes suffixes = new Suffixes();
    private RetainedDiagram graph = new RetainedDiagram();
    private int words;
    /** For each task j, the members of its first layer that may come after it. */
    private long[] mayFollow = new long[0];
    /** For each task j, the members of its first layer that are still members. */
    private long[] tracked = new long[0];

    /** An extraction for this many tasks. */
    public PrecedenceExtraction(int size) {
        firstLayer = new int[size];
        lastLayer = new int[size];
    }

    /** Reads the precedences of a swept diagram. */
    public void extract(Sweep sweep) {
        graph = sweep.graph();
        words = graph.words;
        if (mayFollow.length < firstLayer.length * words) {
            mayFollow = new long[firstLayer.length * words];
            tracked = new long[mayFollow.length];
        }
        Arrays.fill(firstLayer, -1);
        if (!graph.exact) {
            suffixes.compute(sweep);
        }
        for (int rank = 0; rank < sweep.liveCount(); rank++) {
            int edge = sweep.liveEdge(rank);
            int task = graph.task[edge];
            reach(task, graph.layer[graph.from[edge]]);
            for (int word = 0; word < words; word++) {
                long toCome = ~graph.placed[graph.from[edge] * words + word];
                if (!graph.exact) {
                    toCome &= suffixes.some[graph.from[edge] * words + word];
                }
                mayFollow[task * words + word] |= toCome & tracked[task * words + word];
            }
        }
    }

    /** Notes an edge of the task in this layer, and stops tracking the members that have left since its last. */
    private void reach(int task, int layer) {
        if (firstLayer[task] < 0) {
            firstLayer[task] = layer;
            lastLayer[task] = layer;
            Arrays.fill(mayFollow, task * words, (task + 1) * words, 0);
            Arrays.fill(tracked, task * words, (task + 1) * words, -1L);
        }
        Band band = graph.band();
        for (int rank = band.leftBefore(lastLayer[task]); rank < band.leftBefore(layer); rank++) {
            int slot = band.slot(band.leaving(rank));
            tracked[task * words + (slot >> 6)] &= ~(1L << slot);
        }
        lastLayer[task] = layer;
    }

    /** Whether both tasks are in the diagram, and the first precedes the second on all its feasible paths. */
    public boolean precedes(int before, int after) {
        if (before == after || firstLayer[before] < 0 || firstLayer[after] < 0) {
            return false;
        }
        return lastLayer[before] <= firstLayer[after]
                || (graph.band().first(before) <= firstLayer[after]
                        && !graph.band().has(before, mayFollow, after * words));
    }

    /** Lists each task's predecessors, leaving out most of those that precede another of them. */
    public final class Neighbours {
        private final int[] byLastLayer;
        private final int[] countUpTo;
        /** For each layer, the latest first layer among the tasks that are surely placed before it. */
        private final int[] latestFirst;

        /** Indexes the last extraction. */
        public Neighbours() {
            int layers = graph.band().layers();
            byLastLayer = IntStream.range(0, firstLayer.length)
                    .filter(task -> firstLayer[task] >= 0)
                    .toArray();
            new Sorter()
                    .sort(
                            byLastLayer,
                            byLastLayer.length,
                            Arrays.stream(lastLayer).asLongStream().toArray());
            countUpTo = new int[layers + 1];
            latestFirst = new int[layers + 1];
            for (int task : byLastLayer) {
                countUpTo[lastLayer[task] + 1]++;
                latestFirst[lastLayer[task] + 1] = Math.max(latestFirst[lastLayer[task] + 1], firstLayer[task]);
            }
            for (int layer = 1; layer <= layers; layer++) {
                countUpTo[layer] += countUpTo[layer - 1];
                latestFirst[layer] = Math.max(latestFirst[layer], latestFirst[layer - 1]);
            }
        }

        /** Offers the predecessors of the task, among them all that precede no other predecessor. */
        public void forEachBefore(int task, IntConsumer action) {
            if (firstLayer[task] >= 0) {
                int from = countUpTo[latestFirst[firstLayer[task]]];
                for (int rank = from; rank < countUpTo[lastLayer[task] + 1]; rank++) {
                    if (precedes(byLastLayer[rank], task)) {
                        action.accept(byLastLayer[rank]);
                    }
                }
            }
        }
    }
}
