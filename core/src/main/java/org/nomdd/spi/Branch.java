package org.nomdd.spi;

/**
 * A cut through the domain of an open variable, both sides of which are not empty. Booleans are 0 and 1.
 *
 * @param machine the propagator's place among those given to the {@link Branching}
 * @param kind what the variable stands for
 * @param index the task; for an order variable its place among those given to the builder; 0 for the cost
 * @param atLeast whether to try {@code variable >= value} first, or else {@code variable <= value}
 * @param value where to cut
 */
public record Branch(int machine, Kind kind, int index, boolean atLeast, long value) {
    /** The variables of a propagator. */
    public enum Kind {
        /** Whether the task runs. */
        PRESENCE,
        /** The task's start. */
        START,
        /** The task's end. */
        END,
        /** An {@link OrderVariable}. */
        ORDER,
        /** The {@link CostVariable}. */
        COST
    }
}
