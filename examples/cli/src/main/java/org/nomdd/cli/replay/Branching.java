package org.nomdd.cli.replay;

import org.jspecify.annotations.Nullable;

/**
 * An inner node of a recorded tree: {@code start(job) <= value} on the left, {@code start(job) > value} on the right.
 * The two sides cover any domain, so the tree means the same in every model.
 */
final class Branching {
    final int job;
    final int value;

    /** How each child branched. Null where it failed, was a solution, or met the limit. */
    @Nullable
    Branching left;

    @Nullable
    Branching right;

    /** False if the search met its limit before it came back for the right child. */
    boolean rightVisited;

    Branching(int job, int value) {
        this.job = job;
        this.value = value;
    }
}
