package org.nomdd.instance;

import org.nomdd.cost.CostModel;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Task;

/**
 * What all instances made from one problem share.
 *
 * @param tasks the number of tasks in the problem
 * @param opens when the machine leaves its start state
 * @param closes when it must have reached its end state
 * @param unit a number that divides every time in the problem; some best schedule keeps to its multiples
 * @param makespanWeight what each unit of the makespan costs
 * @param constant what a schedule costs before its first job
 * @param time the working time, in which all these times are
 * @param mirrored whether time runs backwards
 */
public record Frame(
        int tasks,
        long opens,
        long closes,
        long unit,
        long makespanWeight,
        long constant,
        WorkingTime time,
        boolean mirrored) {
    /** The frame around the windows. Unless {@code oneOptimum} is enough, every whole time counts. */
    public static Frame of(Windows windows, CostModel costs, boolean oneOptimum) {
        SetupTable times = windows.machine().changeovers().times();
        long opens = Task.TIME_LIMIT;
        long closes = -Task.TIME_LIMIT;
        WorkingTime time = windows.machine().workingTime();
        long unit = time.hasPauses() || !oneOptimum ? 1 : 0;
        for (int task = 0; task < windows.size(); task++) {
            if (!windows.isAbsent(task)) {
                opens = Math.min(opens, windows.startMin[task]);
                closes = Math.max(closes, windows.endMax[task] + times.toEnd(times.family(task)));
                unit = windows.holes[task] != null
                        ? 1
                        : Times.gcd(unit, windows.durationMin[task], windows.endMin[task], windows.endMax[task]);
                for (int piece = 1; piece < costs.of(task).pieces() - 1; piece++) {
                    unit = Times.gcd(unit, costs.of(task).start(piece));
                }
            }
        }
        opens = windows.machine().startTime() == Times.EARLIEST
                ? opens
                : windows.machine().startTime();
        closes = Math.min(closes, windows.finishBy());
        for (int family = 0; family <= times.edge() && unit != 1; family++) {
            unit = Times.gcd(unit, times.row(family));
        }
        return new Frame(
                windows.size(),
                opens,
                closes,
                Math.max(1, Times.gcd(unit, opens, closes)),
                costs.makespanWeight(),
                costs.constant(),
                time,
                false);
    }

    /**
     * The least that it costs to reach the end state at a time up to {@link #closes}. The mirror image of a makespan is
     * no makespan; there it only serves to rank, and counts from opening.
     */
    public long finishCost(long finish) {
        return makespanWeight * (mirrored ? finish - opens : time.first(finish));
    }

    /** The same if the last job is after the break at that time. */
    public long finishCostAfterBreak(long finish) {
        return mirrored ? finishCost(finish) : makespanWeight * time.last(finish);
    }

    Frame closingBy(long finish) {
        return new Frame(tasks, opens, Math.min(finish, closes), unit, makespanWeight, constant, time, mirrored);
    }

    /** This frame with another weight on the makespan, and no constant. */
    Frame weighing(long weight) {
        return new Frame(tasks, opens, closes, unit, weight, 0, time, mirrored);
    }

    Frame mirror() {
        return new Frame(tasks, -closes, -opens, unit, makespanWeight, constant, time, !mirrored);
    }
}
