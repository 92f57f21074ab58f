package org.nomdd;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nomdd.diagram.Band;
import org.nomdd.diagram.CompileLimits;
import org.nomdd.diagram.ExactCompiler;
import org.nomdd.diagram.RetainedDiagram;
import org.nomdd.diagram.Sweep;
import org.nomdd.filter.Filtering;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.TooWideException;

/** Turns the flat arrays of a swept graph into a {@link Diagram}. */
final class DiagramReader {
    private static final Diagram INFEASIBLE = new Diagram(List.of(), List.of(), true);

    private final Run run;
    private final Sweep sweep;
    private final RetainedDiagram graph = new RetainedDiagram();
    private final Band band;
    private final long[] some;

    private DiagramReader(Run run, Sweep swept) {
        this.run = run;
        // Sweeping the live part alone leaves no dead node, so the graph's numbers can serve as the diagram's.
        swept.copyLiveTo(graph);
        sweep = new Sweep(run.windows, run.arcs);
        sweep.run(graph);
        band = graph.band();
        some = graph.placedOnSomePath();
    }

    static Diagram read(Problem problem, Options given, Diagram.Keying keying) {
        // Half a diagram would be no answer.
        Options options = given.withCancellation(() -> false);
        if (keying == Diagram.Keying.SET && options.filter() == Filter.CLASSIC) {
            throw new IllegalArgumentException("filter: classic has no diagram; use auto, exact or relaxed");
        }
        Run run = new Run(problem, options);
        if (keying == Diagram.Keying.SET_AND_TIME) {
            return compileByTime(run);
        }
        Filtering filtering = run.newFiltering();
        if (!filtering.narrow(Long.MAX_VALUE)) {
            return INFEASIBLE;
        }
        Sweep sweep = filtering
                .sweep()
                .orElseThrow(() -> new TooWideException(
                        "even width 1 is too large for this filter; use relaxed, and raise the size limit"));
        return sweep.run(sweep.graph()) ? new DiagramReader(run, sweep).diagram() : INFEASIBLE;
    }

    private static Diagram compileByTime(Run run) {
        if (run.windows.hasFailed() || !run.arcs.sort(run.windows)) {
            return INFEASIBLE;
        }
        Band band = new Band(run.windows, run.arcs);
        if (!band.isFeasible()) {
            return INFEASIBLE;
        }
        RetainedDiagram graph = new RetainedDiagram();
        if (!new ExactCompiler(run.windows, run.arcs, true)
                .compile(band, graph, CompileLimits.upTo(run.settings.sizeLimit()))) {
            throw run.settings.tooWide();
        }
        Sweep sweep = new Sweep(run.windows, run.arcs);
        return sweep.run(graph) ? new DiagramReader(run, sweep).diagram() : INFEASIBLE;
    }

    /** With setups the last layer has a node for each last task; they are shown as one sink. */
    private Diagram diagram() {
        int sink = 0;
        while (!graph.isTerminal(sink)) {
            sink++;
        }
        WorkingTime time = run.windows.machine().workingTime();
        List<Diagram.Node> nodes = new ArrayList<>();
        for (int node = 0; node <= sink; node++) {
            int end = node == sink ? graph.nodeCount() : node + 1;
            long earliest =
                    IntStream.range(node, end).mapToLong(this::earliest).min().orElseThrow();
            long latest =
                    IntStream.range(node, end).mapToLong(sweep::latest).max().orElseThrow();
            nodes.add(new State(node, node == 0 ? time.last(earliest) : time.first(earliest), time.last(latest)));
        }
        List<Diagram.Edge> edges = new ArrayList<>();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            edges.add(new Diagram.Edge(graph.from(edge), Math.min(graph.to(edge), sink), graph.task(edge)));
        }
        return new Diagram(nodes, edges, graph.isExact() && run.windows.gapsAreExact());
    }

    private long earliest(int node) {
        Windows windows = run.windows;
        return node > 0
                ? sweep.earliest(node)
                : present(task -> true).stream()
                        .mapToLong(task -> windows.startMin[task])
                        .min()
                        .orElse(0);
    }

    private List<Integer> present(IntPredicate condition) {
        return IntStream.range(0, run.windows.size())
                .filter(band::covers)
                .filter(condition)
                .boxed()
                .toList();
    }

    /** A node that lists its sets on request, so that a diagram's memory is not its nodes times its tasks. */
    private final class State implements Diagram.Node {
        private final int node;
        private final long earliest;
        private final long latest;

        State(int node, long earliest, long latest) {
            this.node = node;
            this.earliest = earliest;
            this.latest = latest;
        }

        @Override
        public int layer() {
            return graph.layer(node);
        }

        @Override
        public List<Integer> placedOnAll() {
            return present(task -> graph.isPlaced(task, node));
        }

        @Override
        public List<Integer> placedOnSome() {
            return isMerged()
                    ? present(task -> band.isPlaced(task, layer(), some, node * band.words()))
                    : placedOnAll();
        }

        @Override
        public long earliest() {
            return earliest;
        }

        @Override
        public OptionalLong latest() {
            return run.horizon.isOpenEnded(latest) ? OptionalLong.empty() : OptionalLong.of(latest);
        }

        @Override
        public boolean isMerged() {
            return graph.isMerged(node);
        }
    }
}
