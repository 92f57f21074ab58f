package org.nomdd.ortools.strengthen;

/** How well a model suits the oracle, as far as one call has shown. */
enum Fit {
    /** The objective is all sums that were read, and the model took the oracle's schedules for them as they were. */
    GOOD,
    /** Time ran out before anything spoke against that. */
    OPEN,
    /** CP-SAT is good at this objective, or a part of it was not read, or other constraints reject the schedules. */
    POOR
}
