package org.nomdd.cli.instance;

import java.util.List;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** A problem with its objective. Times and costs are whole numbers, and the scales lead back to the file's units. */
public sealed interface Instance permits Machine, Shop {
    /** The tasks in input order. A schedule refers to them by their index here. */
    List<Task> tasks();

    /** What to minimise. */
    Goal goal();

    /** This instance with another goal; an {@link IllegalArgumentException} if it lacks the data for that goal. */
    Instance withGoal(Goal goal);

    /** The scale of times. */
    Scale timeScale();

    /** The scale of the objective. */
    Scale costScale();

    /** What is wrong with the schedule, found by a checker that shares no logic with the solvers; empty if valid. */
    List<String> violations(Schedule schedule);

    /** The objective value of a valid schedule. */
    long cost(Schedule schedule);
}
