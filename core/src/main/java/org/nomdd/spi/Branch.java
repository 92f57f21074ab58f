package org.nomdd.spi;

/**
 * An open variable to branch on, and the value to try first. Split the domain next to the value: a bounded domain
 * cannot refute {@code variable = value} in its middle.
 *
 * @param kind what the variable stands for
 * @param index the task; for an order variable its place among those given to the builder; 0 for the cost
 * @param value the value to try first, with 1 for true
 */
public record Branch(Kind kind, int index, long value) {
    /** The variables of a propagator, in the order in which the cheapest-path search decides them. */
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
