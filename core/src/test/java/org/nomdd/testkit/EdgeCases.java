package org.nomdd.testkit;

import java.util.List;
import java.util.stream.LongStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** Small problems that schedulers have got wrong, each with its number of solutions. */
public final class EdgeCases {
    /**
     * A problem and its answer.
     *
     * @param name what is special about it
     * @param problem the problem
     * @param solutions how many schedules it has, not counting the times of an absent task
     */
    public record Counted(String name, Problem problem, int solutions) {
        @Override
        public String toString() {
            return name;
        }
    }

    private EdgeCases() {}

    /** A mandatory task that runs for {@code duration} between {@code release} and {@code deadline}. */
    public static Task task(String name, long release, long deadline, long duration) {
        return Task.of(name, duration).withWindow(release, deadline);
    }

    private static Task optional(String name, long release, long deadline, long duration) {
        return task(name, release, deadline, duration).withOptional(true);
    }

    /** The cases whose schedules can be counted. */
    public static List<Counted> counted() {
        return List.of(
                new Counted("a point cannot lie inside a task", Problem.of(task("A", 0, 6, 6), task("Z", 2, 4, 0)), 0),
                new Counted("a point may touch a task", pointBesideTask(), 5),
                new Counted(
                        "a task that may shrink to a point cannot lie inside another",
                        Problem.of(task("A", 0, 5, 5), task("B", 2, 4, 0).withMaxDuration(2)),
                        0),
                new Counted("optional tasks fit or are absent", optionalTasks(), 2),
                new Counted(
                        "an optional task far from time 0",
                        Problem.of(task("A", 2_000_000, 2_000_010, 4), optional("B", 2_000_000, 2_000_010, 4)),
                        19),
                new Counted(
                        "a machine may stay empty",
                        Problem.of(optional("A", 0, 3, 2), optional("B", 0, 3, 2))
                                .withSetups(Setups.byTask(new long[][] {{0, 7}, {3, 0}})),
                        5),
                new Counted("no tasks", Problem.of(), 1),
                new Counted("three tasks that leave one place for the longest", learning(), 20));
    }

    /** A starts at 0, 1, 4, 5 or 6. */
    public static Problem pointBesideTask() {
        return Problem.of(task("A", 0, 9, 3), task("Z", 4, 4, 0));
    }

    /** B is absent, and C is absent or starts at 4. */
    public static Problem optionalTasks() {
        return Problem.of(task("A", 0, 4, 4), optional("B", 0, 5, 3), optional("C", 0, 6, 2));
    }

    /** The least start of C is 4. */
    public static Problem learning() {
        return Problem.of(task("A", 0, 6, 2), task("B", 0, 6, 2), task("C", 0, 9, 3));
    }

    /** Tasks of 10^9 in a window of 2^31 - 1: two fit, and three do not. */
    public static Problem overflow(int tasks) {
        return Problem.of(List.of("A", "B", "C").subList(0, tasks).stream()
                .map(name -> task(name, 0, Integer.MAX_VALUE, 1_000_000_000))
                .toList());
    }

    /** The least makespan is 5 under NEXT and 12 under ALL. */
    public static Problem setupRules(Setups.Rule rule) {
        long[][] matrix = {{0, 1, 10}, {20, 0, 1}, {20, 20, 0}};
        return Problem.of(task("A", 0, 50, 1), task("B", 0, 50, 1), task("C", 0, 50, 1))
                .withSetups(Setups.byTask(matrix).withRule(rule));
    }

    /** Figure 1 of the paper, where only bound consistency sees that t4 cannot start at 7. */
    public static Problem figure1() {
        return Problem.of(task("t1", 4, 6, 2), task("t2", 0, 10, 3), task("t3", 0, 9, 2), task("t4", 7, 19, 6));
    }

    /** A changeover of 3 after red, with a break from 4 to 5 in it: white runs from 8 to 10. */
    public static Problem breakInAChangeover() {
        return Problem.of(task("red", 0, 4, 4), task("white", 0, 10, 2))
                .withSetups(Setups.byTask(new long[][] {{0, 3}, {3, 0}}))
                .withBreaks(Breaks.of(new long[] {4, 5}));
    }

    /** A[0,8] 5 with a break from 4 to 5: it starts in 0..2 and ends 6 later if it is pausable, and else cannot run. */
    public static Problem taskAcrossABreak(boolean pausable) {
        return Problem.of(task("A", 0, 8, 5).withPausable(pausable)).withBreaks(Breaks.of(new long[] {4, 5}));
    }

    /** Four optional tasks in a day of 8 hours, each worth its length: under {@link #valuesOfADay}, 2 are lost. */
    public static Problem fillingADay() {
        return Problem.of(LongStream.of(3, 1, 2, 4)
                .mapToObj(length -> task("t" + length, 9, 17, length).withOptional(true))
                .toList());
    }

    /** The objective of {@link #fillingADay}. */
    public static Objective valuesOfADay() {
        return Objective.absence(3, 1, 2, 4);
    }

    /** The cases with breaks whose solutions have been counted. */
    public static List<Counted> countedWithBreaks() {
        return List.of(
                new Counted("break in a changeover", breakInAChangeover(), 1),
                new Counted("pausable task across a break", taskAcrossABreak(true), 3),
                new Counted("other task across a break", taskAcrossABreak(false), 0));
    }
}
