package org.nomdd.ortools.strengthen;

/** How well a model suits the oracle, as far as one call has shown. */
enum Fit {
    /** The objective was read whole and is no maximum over a shop, and the model took the schedules as they were. */
    GOOD,
    /** Time ran out before anything spoke against that. */
    OPEN,
    /** CP-SAT is good at this objective, or a part of it was not read, or other constraints reject the schedules. */
    POOR
}
