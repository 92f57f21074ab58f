package org.nomdd.cli.replay;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs conflict-ordering search and keeps its tree. It branches on the unfixed job whose decision failed last, or else
 * on the narrowest one. The search is written here, not taken from a solver, so that it is the same in all of them.
 */
final class Recorder {
    private final SearchModel model;
    private final Limits limits;
    private final Walk walk;
    private final long began = System.nanoTime();
    /** For each job, the number of the last node at which a decision on it failed. */
    private final long[] lastConflict;

    private boolean stopped;

    private Recorder(SearchModel model, int size, Limits limits, BooleanSupplier cancelled) {
        this.model = model;
        this.limits = limits;
        this.walk = new Walk(model, size, cancelled);
        this.lastConflict = new long[size];
    }

    static SearchTree record(SearchModel model, int size, Limits limits, BooleanSupplier cancelled) {
        Recorder recorder = new Recorder(model, size, limits, cancelled);
        Branching root = recorder.walk.visitRoot() ? recorder.explore() : null;
        return new SearchTree(size, root, !recorder.stopped, recorder.walk.outcome());
    }

    /** Searches below a consistent node. Right children are a loop, since their chains are as long as a window. */
    private @Nullable Branching explore() {
        Branching first = branch();
        for (Branching at = first; at != null; at = at.right) {
            model.push();
            if (stamp(at, walk.visitLeft(at))) {
                at.left = explore();
            }
            model.pop();
            at.rightVisited = !atLimit();
            if (at.rightVisited && stamp(at, walk.visitRight(at))) {
                at.right = branch();
            }
        }
        return first;
    }

    private boolean stamp(Branching branching, boolean consistent) {
        if (!consistent) {
            lastConflict[branching.job] = walk.nodes();
        }
        return consistent;
    }

    private @Nullable Branching branch() {
        if (walk.takeSolution() || atLimit()) {
            return null;
        }
        int best = -1;
        for (int job = 0; job < lastConflict.length; job++) {
            if (slack(job) > 0 && (best < 0 || comesFirst(job, best))) {
                best = job;
            }
        }
        return new Branching(best, model.startMin(best));
    }

    private boolean comesFirst(int job, int other) {
        return lastConflict[job] == lastConflict[other]
                ? slack(job) < slack(other)
                : lastConflict[job] > lastConflict[other];
    }

    private int slack(int job) {
        return model.startMax(job) - model.startMin(job);
    }

    private boolean atLimit() {
        stopped |= walk.nodes() >= limits.nodes() || (System.nanoTime() - began) / 1e9 >= limits.seconds();
        return stopped;
    }
}
