package org.nomdd.maxicp;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.maxicp.cp.modeling.ConcreteCPModel;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.modeling.algebra.Expression;
import org.maxicp.modeling.algebra.bool.BoolExpression;
import org.maxicp.modeling.algebra.integer.IntExpression;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Setups;

/** All that a constraint was given. One form serves both layers, since a solver's variables are expressions too. */
record Machine(
        List<IntervalVar> intervals,
        Options options,
        Optional<Setups> setups,
        List<Precedence> precedences,
        List<Order> orders,
        Optional<Cost> cost) {

    record Order(int first, int second, BoolExpression variable) {}

    record Cost(Objective objective, IntExpression variable) {}

    List<Expression> scope() {
        return Stream.of(
                        intervals.stream(),
                        orders.stream().map(Order::variable),
                        cost.stream().map(Cost::variable))
                .<Expression>flatMap(Function.identity())
                .toList();
    }

    /** The same machine over the variables that stand for these expressions in one solver. */
    Machine in(ConcreteCPModel model) {
        return new Machine(
                intervals.stream().<IntervalVar>map(model::getCPVar).toList(),
                options,
                setups,
                precedences,
                orders.stream()
                        .map(order -> new Order(order.first, order.second, model.getCPVar(order.variable)))
                        .toList(),
                cost.map(given -> new Cost(given.objective, model.getCPVar(given.variable))));
    }
}
