package org.nomdd.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Sequence-dependent setup times: {@code end(i) + between(i, j) <= start(j)} when {@code j} follows {@code i}.
 *
 * <p>The machine may also begin in a start state and finish in an end state. They act as two more tasks, first and last
 * in the sequence. A machine with no present task needs no setup at all. The triangle inequality is not required.
 */
public final class Setups {
    /** Which pairs of tasks a setup separates. */
    public enum Rule {
        /** A task and the one right after it. */
        NEXT,
        /** A task and every task after it. */
        ALL
    }

    /** The start or the end state: its time, if it has one, and its setup to or from each family. */
    private static final class State {
        final OptionalLong time;
        final long[] setups;

        State(OptionalLong time, long[] setups) {
            this.time = time;
            this.setups = setups;
        }
    }

    private final int[] families;
    private final long[][] matrix;
    private final Rule rule;
    private final State start;
    private final State end;

    private Setups(int[] families, long[][] matrix, Rule rule, State start, State end) {
        this.families = families;
        this.matrix = matrix;
        this.rule = rule;
        this.start = start;
        this.end = end;
    }

    /** Setups under {@link Rule#NEXT}, indexed {@code [from][to]} by task. The diagonal is never used. */
    public static Setups byTask(long[][] matrix) {
        return byFamily(IntStream.range(0, matrix.length).toArray(), matrix);
    }

    /** Setups under {@link Rule#NEXT}, indexed {@code [from][to]} by family, where {@code families[task]} is a row. */
    public static Setups byFamily(int[] families, long[][] matrix) {
        long[][] copy = new long[matrix.length][];
        for (int row = 0; row < matrix.length; row++) {
            copy[row] = checkedRow(matrix[row], matrix.length, "setups: row " + row);
        }
        for (int task = 0; task < families.length; task++) {
            if (families[task] < 0 || families[task] >= matrix.length) {
                throw new IllegalArgumentException("task " + task + ": family is " + families[task]
                        + ", but the setups have " + matrix.length + " rows");
            }
        }
        State none = new State(OptionalLong.empty(), new long[matrix.length]);
        return new Setups(families.clone(), copy, Rule.NEXT, none, none);
    }

    private static long[] checkedRow(long[] row, int size, String where) {
        if (row.length != size) {
            throw new IllegalArgumentException(where + " has " + row.length + " entries, but needs " + size);
        }
        for (int column = 0; column < size; column++) {
            int at = column;
            Checks.length(row[column], () -> where + ", column " + at);
        }
        return row.clone();
    }

    /** These setups under another rule. */
    public Setups withRule(Rule rule) {
        return new Setups(families, matrix, Objects.requireNonNull(rule, "rule"), start, end);
    }

    /** Adds a start state that the machine leaves at {@code time}, with one setup for each row of the matrix. */
    public Setups withStart(long time, long[] setups) {
        OptionalLong checked = OptionalLong.of(Checks.time(time, () -> "setups: the start time"));
        State state = new State(checked, checkedRow(setups, matrix.length, "setups: the start row"));
        return new Setups(families, matrix, rule, state, end);
    }

    /** Adds an end state, with one setup for each row of the matrix. The makespan includes that setup. */
    public Setups withEnd(long[] setups) {
        State state = new State(end.time, checkedRow(setups, matrix.length, "setups: the end row"));
        return new Setups(families, matrix, rule, start, state);
    }

    /** Requires the machine to reach its end state by {@code time}. */
    public Setups withEndDeadline(long time) {
        OptionalLong checked = OptionalLong.of(Checks.time(time, () -> "setups: the end deadline"));
        return new Setups(families, matrix, rule, start, new State(checked, end.setups));
    }

    /** The same setups for a machine that has only these tasks, renumbered in the order given. */
    public Setups select(int... tasks) {
        return new Setups(Arrays.stream(tasks).map(task -> families[task]).toArray(), matrix, rule, start, end);
    }

    /** The number of tasks. */
    public int size() {
        return families.length;
    }

    /** The task's row of the matrix. */
    public int family(int task) {
        return families[task];
    }

    /** Which pairs of tasks a setup separates. */
    public Rule rule() {
        return rule;
    }

    /** The setup when task {@code to} follows task {@code from}. */
    public long between(int from, int to) {
        return matrix[families[from]][families[to]];
    }

    /** The setup from the start state to the task, or 0 without a start state. */
    public long fromStart(int task) {
        return start.setups[families[task]];
    }

    /** The setup from the task to the end state, or 0 without an end state. */
    public long toEnd(int task) {
        return end.setups[families[task]];
    }

    /** When the machine leaves its start state, if it has one. */
    public OptionalLong startTime() {
        return start.time;
    }

    /** When the machine must have reached its end state, if there is such a limit. */
    public OptionalLong endDeadline() {
        return end.time;
    }

    @Override
    public String toString() {
        return rule + " " + Arrays.deepToString(matrix) + " families " + Arrays.toString(families) + " start "
                + start.time + Arrays.toString(start.setups) + " end " + end.time + Arrays.toString(end.setups);
    }
}
