package org.nomdd.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.spi.Cell;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.Host;
import org.nomdd.spi.NoOverlapPropagator;

/**
 * A host that plays back the nodes of a search, so that every filter is called on the same domains. The search makes
 * seeded dives, halving the start of one task at each node and filtering exactly. Reductions are summed, not stored.
 */
final class RecordedSearch implements Host<RuntimeException> {
    private static final int DIVES = 4;

    /** The windows at a search node, just after its decision. */
    private static final class Node {
        final int depth;
        final long[] release;
        final long[] deadline;

        Node(int depth, List<Task> tasks) {
            this.depth = depth;
            release = tasks.stream().mapToLong(Task::release).toArray();
            deadline = tasks.stream()
                    .mapToLong(task -> task.deadline().orElseThrow())
                    .toArray();
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final long[] durations;
    private final long[] cellByDepth;
    private final NoOverlapPropagator<RuntimeException> propagator;
    private Node node;
    private int played;
    private long reductions;

    RecordedSearch(Problem problem, Options options, long seed) {
        durations = problem.tasks().stream().mapToLong(Task::duration).toArray();
        SplittableRandom random = new SplittableRandom(seed);
        for (int dive = 0; dive < DIVES; dive++) {
            dive(problem.tasks(), random);
        }
        cellByDepth = new long[nodes.size() + 1];
        node = new Node(0, problem.tasks());
        propagator = NoOverlapPropagator.on(this).options(options).build();
        propagator.propagate();
    }

    private void dive(List<Task> root, SplittableRandom random) {
        List<Task> tasks = new ArrayList<>(root);
        for (int depth = 1; ; depth++) {
            Tightening tight = NoMdd.tighten(Problem.of(tasks));
            if (tight.isInfeasible()) {
                return;
            }
            for (int index = 0; index < tasks.size(); index++) {
                tasks.set(
                        index,
                        tasks.get(index)
                                .withWindow(
                                        tight.release(index),
                                        tight.deadline(index).orElseThrow()));
            }
            int[] open = IntStream.range(0, tasks.size())
                    .filter(index -> play(tasks.get(index)) > 0)
                    .toArray();
            if (open.length == 0) {
                return;
            }
            int index = open[random.nextInt(open.length)];
            Task task = tasks.get(index);
            long middle = task.release() + play(task) / 2;
            tasks.set(
                    index,
                    random.nextBoolean() ? task.withRelease(middle + 1) : task.withDeadline(middle + task.duration()));
            nodes.add(new Node(depth, tasks));
        }
    }

    private static long play(Task task) {
        return task.deadline().orElseThrow() - task.release() - task.duration();
    }

    /** Calls the filter at the next node, and says whether that was the last one, after which it starts again. */
    boolean callNext() {
        node = nodes.get(played);
        cellByDepth[node.depth] = cellByDepth[node.depth - 1];
        propagator.propagate();
        played = played + 1 == nodes.size() ? 0 : played + 1;
        return played == 0;
    }

    long reductions() {
        return reductions;
    }

    @Override
    public int size() {
        return durations.length;
    }

    @Override
    public long startMin(int task) {
        return node.release[task];
    }

    @Override
    public long startMax(int task) {
        return node.deadline[task] - durations[task];
    }

    @Override
    public long endMin(int task) {
        return node.release[task] + durations[task];
    }

    @Override
    public long endMax(int task) {
        return node.deadline[task];
    }

    @Override
    public long durationMin(int task) {
        return durations[task];
    }

    @Override
    public long durationMax(int task) {
        return durations[task];
    }

    @Override
    public void setStartMin(int task, long value, Explanation why) {
        reductions += value;
    }

    @Override
    public void setStartMax(int task, long value, Explanation why) {
        reductions += value;
    }

    @Override
    public void setEndMin(int task, long value, Explanation why) {
        reductions += value;
    }

    @Override
    public void setEndMax(int task, long value, Explanation why) {
        reductions += value;
    }

    @Override
    public void fail(Explanation why) {
        reductions++;
    }

    @Override
    public Cell newCell(long initial) {
        cellByDepth[0] = initial;
        return new Cell() {
            @Override
            public long get() {
                return cellByDepth[node.depth];
            }

            @Override
            public void set(long value) {
                cellByDepth[node.depth] = value;
            }
        };
    }
}
