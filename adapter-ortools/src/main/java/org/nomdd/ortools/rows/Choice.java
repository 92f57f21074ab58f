package org.nomdd.ortools.rows;

import java.util.List;

/** Literals of which at most one holds. It is no record, since hashing a long one for each of its cases is slow. */
public final class Choice {
    private final List<Integer> cases;
    private final boolean isExact;

    public Choice(List<Integer> cases, boolean isExact) {
        this.cases = cases;
        this.isExact = isExact;
    }

    public static Choice between(int literal) {
        return new Choice(List.of(literal, ~literal), true);
    }

    public List<Integer> cases() {
        return cases;
    }

    /** Whether one of them holds in every solution. */
    public boolean isExact() {
        return isExact;
    }
}
