package org.nomdd.search;

/** The variables of a task, or of one of its modes. */
public record Interval<V extends Domain>(V start, V end, V duration, V presence) {
    boolean isAbsent() {
        return presence.max() == 0;
    }

    /** The room that is left if this one comes before the other. */
    long slackBefore(Interval<V> other) {
        return other.start.max() - end.min();
    }
}
