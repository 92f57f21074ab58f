package org.nomdd.cli.replay;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A recorded search, which holds plain decisions and so can be replayed on any model of the same jobs. */
final class SearchTree {
    private final int size;
    private final @Nullable Branching root;
    private final boolean complete;
    private final Outcome recorded;

    SearchTree(int size, @Nullable Branching root, boolean complete, Outcome recorded) {
        this.size = size;
        this.root = root;
        this.complete = complete;
        this.recorded = recorded;
    }

    /** Whether the search ended before its limit, so that its last solution is optimal. */
    boolean isComplete() {
        return complete;
    }

    Outcome recorded() {
        return recorded;
    }

    /** Takes the recorded decisions in order, skipping those below a node where the model fails or is solved. */
    Outcome replay(SearchModel model, BooleanSupplier cancelled) {
        Walk walk = new Walk(model, size, cancelled);
        if (walk.visitRoot()) {
            follow(root, model, walk);
        }
        return walk.outcome();
    }

    private static void follow(@Nullable Branching from, SearchModel model, Walk walk) {
        for (Branching at = from; !walk.takeSolution() && at != null; at = at.right) {
            model.push();
            if (walk.visitLeft(at)) {
                follow(at.left, model, walk);
            }
            model.pop();
            if (!at.rightVisited || !walk.visitRight(at)) {
                return;
            }
        }
    }

    /** Whether a replay met every recorded solution. A stronger model may meet one more, where the limit cut in. */
    boolean isKeptBy(Outcome replayed) {
        List<Outcome.Solution> met = replayed.solutions();
        int wanted = recorded.solutions().size();
        return met.size() >= wanted && met.subList(0, wanted).equals(recorded.solutions());
    }
}
