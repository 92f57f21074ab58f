package org.nomdd.search;

/** {@code variable >= value} or {@code variable <= value}. As a branch, it is the side to try first. */
public record Cut<V extends Domain>(V variable, boolean atLeast, long value) {
    static <V extends Domain> Cut<V> of(V bool, boolean value) {
        return new Cut<>(bool, value, value ? 1 : 0);
    }

    /** Moves one bound of an open variable towards the value. Neither side is empty. */
    static <V extends Domain> Cut<V> towards(V variable, long value) {
        return value > variable.min()
                ? new Cut<>(variable, true, Math.min(value, variable.max()))
                : new Cut<>(variable, false, variable.min());
    }

    /** The other side. */
    public Cut<V> negated() {
        return new Cut<>(variable, !atLeast, atLeast ? value - 1 : value + 1);
    }

    /** Whether every value that is left satisfies it. */
    public boolean holds() {
        return atLeast ? variable.min() >= value : variable.max() <= value;
    }
}
