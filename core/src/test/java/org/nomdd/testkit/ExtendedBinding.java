package org.nomdd.testkit;

import java.util.List;
import org.nomdd.model.Range;

/** A binding with {@link Extras}. Implement the methods of each part that the contract test declares. */
public interface ExtendedBinding extends Binding {
    /** The bounds of the cost variable. */
    default Range cost() {
        throw new UnsupportedOperationException("a binding that declares COST must implement cost");
    }

    /** Decides {@code cost <= max} for a value within the bounds, and propagates. False on failure. */
    default boolean limitCost(long max) {
        throw new UnsupportedOperationException("a binding that declares COST must implement limitCost");
    }

    /** The bounds, within 0..1, of the order variable at this place in {@link Extras#orders()}. */
    default Range order(int index) {
        throw new UnsupportedOperationException("a binding that declares ORDERS must implement order");
    }

    /** Decides an open order variable, and propagates. False on failure. */
    default boolean setOrder(int index, boolean value) {
        throw new UnsupportedOperationException("a binding that declares ORDERS must implement setOrder");
    }

    /**
     * A nogood for each reason that the solver has been given so far, on any branch: its premises, and the opposite of
     * its reduction unless it is a failure. No solution may meet all the facts of one. An absent task's times can be
     * anything, so a reduction that holds only if the task runs needs its presence among them.
     */
    default List<List<Fact>> nogoods() {
        throw new UnsupportedOperationException("a binding that declares EXPLANATIONS must implement nogoods");
    }
}
