package org.nomdd.cli.instance;

import java.util.List;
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
}
