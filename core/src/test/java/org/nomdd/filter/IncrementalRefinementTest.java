package org.nomdd.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.diagram.DiagramStack;
import org.nomdd.diagram.RelaxedCompiler;
import org.nomdd.diagram.RetainedDiagram;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Trailed;
import org.nomdd.machine.Windows;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;

/** The relaxed diagram along a branch of a search, on seeded problems that are too wide for it. */
class IncrementalRefinementTest {
    private static final int TASKS = 7;
    private static final int SEEDS = 300;
    private static final long SIZE = 1 << 20;

    @Test
    void anUnchangedCallCostsOneSweep() {
        onBranches(100, branch -> {
            if (!branch.shrink() || !branch.call()) {
                return false;
            }
            long work = branch.diagrams.work();
            List<List<Integer>> edges = edges(branch.graph());
            assertThat(branch.call()).isTrue();
            assertThat(branch.diagrams.work() - work).isEqualTo(edges.size());
            assertThat(edges(branch.graph())).isEqualTo(edges);
            return !branch.graph().isExact();
        });
    }

    @Test
    void eachCallRefinesTheDiagramOfTheCallBefore() {
        onBranches(20, branch -> {
            int refinements = 0;
            while (branch.shrink()) {
                RetainedDiagram before = branch.graph();
                RetainedDiagram expected = branch.refinementOf(before);
                long ticket = branch.top.get();
                if (branch.call() && branch.top.get() != ticket) {
                    assertThat(edges(branch.graph())).isEqualTo(edges(expected));
                    refinements += before.isExact() ? 0 : 1;
                }
            }
            return refinements > 1;
        });
    }

    @Test
    void aBacktrackUndoesTheRefinementsBelowIt() {
        onBranches(100, branch -> {
            long ticket = branch.top.get();
            List<List<Integer>> edges = edges(branch.graph());
            if (!branch.shrink() || !branch.call() || !branch.shrink() || !branch.call()) {
                return false;
            }
            boolean changed = !edges(branch.graph()).equals(edges);
            branch.backtrack(ticket);
            long work = branch.diagrams.work();
            assertThat(branch.call()).isTrue();
            assertThat(edges(branch.graph())).isEqualTo(edges);
            assertThat(branch.diagrams.work() - work).isEqualTo(edges.size());
            return changed;
        });
    }

    @Test
    void aSplitIsKeptThoughTheEdgesAreAsMany() {
        onBranches(1, branch -> {
            branch.backtrack(DiagramStack.EMPTY);
            branch.diagrams.relax(branch.width, SIZE, false);
            RetainedDiagram merged = branch.graph();
            RetainedDiagram split = branch.refinementOf(merged);
            if (split.isExact() || split.edgeCount() != merged.edgeCount() || split.nodeCount() <= merged.nodeCount()) {
                return false;
            }
            assertThat(branch.call()).isTrue();
            assertThat(edges(branch.graph())).isEqualTo(edges(split));
            return true;
        });
    }

    @Test
    void equalStatesShareANodeDownToTheFirstMerge() {
        onBranches(100, branch -> {
            while (branch.shrink() && branch.call()) {
                RetainedDiagram graph = new RetainedDiagram();
                new RelaxedCompiler(branch.windows, branch.arcs).refine(branch.diagrams.sweep(), graph, branch.width);
                assertThat(IntStream.range(0, graph.nodeCount())
                                .takeWhile(node -> !graph.isMerged(node))
                                .mapToObj(node -> IntStream.range(0, TASKS)
                                        .filter(task -> graph.isPlaced(task, node))
                                        .boxed()
                                        .toList()))
                        .doesNotHaveDuplicates();
            }
            return true;
        });
    }

    @Test
    void aNewArcIsRefinedInThoughNoWindowChanged() {
        onBranches(20, branch -> {
            int first = branch.graph().task(0);
            branch.arcs.add((first + 1) % TASKS, first);
            if (!branch.call()) {
                return false;
            }
            assertThat(edges(branch.graph())).noneMatch(edge -> edge.get(0) == 0 && edge.get(1) == first);
            return true;
        });
    }

    @Test
    void everyFeasibleOrderStaysAPathWithinTheWidth() {
        onBranches(100, branch -> {
            while (branch.shrink()) {
                List<List<Integer>> orders = new ArrayList<>();
                listOrders(branch.windows, new ArrayList<>(), 0, orders);
                if (!branch.call()) {
                    assertThat(orders).isEmpty();
                    break;
                }
                assertThat(orders).allMatch(order -> isPath(branch.graph(), order));
            }
            assertThat(branch.diagrams.widest()).isLessThanOrEqualTo(branch.width);
            return true;
        });
    }

    /** Runs the check after a first call that had to merge. It says whether it met its case, as enough must. */
    private static void onBranches(int enough, Predicate<Branch> check) {
        assertThat(IntStream.range(0, SEEDS)
                        .mapToObj(Branch::new)
                        .filter(branch -> branch.call() && !branch.graph().isExact())
                        .filter(check)
                        .count())
                .isGreaterThanOrEqualTo(enough);
    }

    private static List<List<Integer>> edges(RetainedDiagram graph) {
        return IntStream.range(0, graph.edgeCount())
                .mapToObj(edge -> List.of(graph.from(edge), graph.task(edge), graph.to(edge)))
                .toList();
    }

    private static void listOrders(Windows windows, List<Integer> prefix, long time, List<List<Integer>> orders) {
        if (prefix.size() == TASKS) {
            orders.add(List.copyOf(prefix));
        }
        for (int task = 0; task < TASKS; task++) {
            if (!prefix.contains(task) && time <= windows.startMax[task]) {
                prefix.add(task);
                listOrders(windows, prefix, Math.max(time, windows.startMin[task]) + windows.durationMin[task], orders);
                prefix.remove(prefix.size() - 1);
            }
        }
    }

    private static boolean isPath(RetainedDiagram graph, List<Integer> order) {
        int node = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.from(edge) == node && graph.task(edge) == order.get(graph.layer(node))) {
                node = graph.to(edge);
            }
        }
        return graph.isTerminal(node);
    }

    /** A search that only ever narrows one window at random. */
    private static final class Branch {
        final SplittableRandom random;
        final int width;
        final Windows root;
        final Windows windows;
        final PrecedenceGraph arcs = new PrecedenceGraph(TASKS);
        final Trailed top = Trailed.untrailed(DiagramStack.EMPTY);
        final Diagrams diagrams;

        Branch(int seed) {
            random = new SplittableRandom(seed);
            width = random.nextInt(2, 7);
            Problem problem = Problem.of(IntStream.range(0, TASKS)
                    .mapToObj(index -> {
                        int release = random.nextInt(14);
                        return task("t" + index, release, release + random.nextInt(10, 24), random.nextInt(1, 6));
                    })
                    .toArray(Task[]::new));
            Machine machine = Machine.of(problem, null, Budget.unlimited());
            root = Horizon.keepingWindows(problem, machine, List.of(), 0).windows();
            windows = new Windows(machine);
            diagrams = new Diagrams(windows, arcs, top, SIZE);
            backtrack(DiagramStack.EMPTY);
        }

        /** Goes back to the root's windows, and gives the trailed number this value. */
        void backtrack(long ticket) {
            top.set(ticket);
            windows.clear(false);
            for (int task = 0; task < TASKS; task++) {
                windows.add(task, true, root);
            }
        }

        /** Halves a window. False at the end of the branch. */
        boolean shrink() {
            int[] open = IntStream.range(0, TASKS)
                    .filter(task -> !windows.isFixed(task))
                    .toArray();
            if (windows.hasFailed() || open.length == 0) {
                return false;
            }
            int task = open[random.nextInt(open.length)];
            long middle = (windows.startMin[task] + windows.startMax[task]) / 2;
            if (random.nextBoolean()) {
                windows.lowerStart(task, middle);
            } else {
                windows.raiseStart(task, middle + 1);
            }
            return true;
        }

        /** False if the diagram finds no order. */
        boolean call() {
            diagrams.relax(width, SIZE, true);
            return !windows.hasFailed();
        }

        RetainedDiagram graph() {
            return Objects.requireNonNull(diagrams.current());
        }

        /** The live part of one refinement, made apart from the search. */
        RetainedDiagram refinementOf(RetainedDiagram graph) {
            Sweep sweep = new Sweep(windows, arcs);
            RetainedDiagram refined = new RetainedDiagram();
            RetainedDiagram live = new RetainedDiagram();
            if (sweep.run(graph)) {
                new RelaxedCompiler(windows, arcs).refine(sweep, refined, width);
                sweep.run(refined);
                sweep.copyLiveTo(live);
            }
            return live;
        }
    }
}
