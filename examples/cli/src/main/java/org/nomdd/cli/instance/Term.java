package org.nomdd.cli.instance;

import java.util.Locale;

/** What the command line can name in an objective. A task without a due date is never early or late. */
public enum Term {
    /** The sum of {@code early_cost * max(0, due - end) + late_cost * max(0, end - due)}. */
    EARLINESS_TARDINESS,
    /** The sum of {@code late_cost * max(0, end - due)}. */
    TARDINESS,
    /** The sum of {@code late_cost} over the tasks that end after their due date. */
    LATE_JOBS,
    /** The greatest {@code end - due}. */
    MAX_LATENESS,
    /** The sum of {@code late_cost * end}. */
    COMPLETION,
    /** The latest end, with the setup to the end state. */
    MAKESPAN,
    /** The total setup time. */
    SETUP,
    /** The sum of the values of the absent tasks. */
    LOST_VALUE;

    /** Whether it is measured from the due dates. */
    public boolean usesDueDates() {
        return switch (this) {
            case EARLINESS_TARDINESS, TARDINESS, LATE_JOBS, MAX_LATENESS -> true;
            case COMPLETION, MAKESPAN, SETUP, LOST_VALUE -> false;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
