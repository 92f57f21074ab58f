package org.nomdd.testkit;

import java.util.List;
import java.util.Optional;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;

/**
 * What a binding is to post beside the tasks. It is asked only for the parts that it has declared.
 *
 * @param objective if present, bind it to a new cost variable over {@link #COSTS}
 * @param orders bind a new order variable for each pair, true when {@code before} comes first
 * @param explained whether the solver is to explain its reductions
 */
public record Extras(Optional<Objective> objective, List<Precedence> orders, boolean explained) {
    /** The domain of the cost variable, which holds the value of every case. */
    public static final Range COSTS = new Range(-1000, 1000);

    /** Only the tasks. */
    public static final Extras NONE = new Extras(Optional.empty(), List.of(), false);

    /** The parts of the SPI that a binding may leave out. */
    public enum Part {
        COST,
        ORDERS,
        EXPLANATIONS
    }
}
