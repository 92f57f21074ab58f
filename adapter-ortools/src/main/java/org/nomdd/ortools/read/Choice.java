package org.nomdd.ortools.read;

import java.util.List;

/** Literals of which at most one holds. It is no record, since hashing a long one for each of its cases is slow. */
final class Choice {
    private final List<Integer> cases;
    private final boolean isExact;

    Choice(List<Integer> cases, boolean isExact) {
        this.cases = cases;
        this.isExact = isExact;
    }

    static Choice between(int literal) {
        return new Choice(List.of(literal, ~literal), true);
    }

    List<Integer> cases() {
        return cases;
    }

    /** Whether one of them holds in every solution. */
    boolean isExact() {
        return isExact;
    }
}
