package org.nomdd.maxicp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.maxicp.cp.modeling.ConcreteCPModel;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.modeling.algebra.Expression;
import org.maxicp.modeling.algebra.bool.BoolExpression;
import org.maxicp.modeling.algebra.integer.IntExpression;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;

/** All that a constraint was given. One form serves both layers, since a solver's variables are expressions too. */
record Arguments(
        List<IntervalVar> intervals,
        Options options,
        Optional<Setups> setups,
        Calendar calendar,
        List<Precedence> precedences,
        List<Order> orders,
        Optional<CostBound> cost) {

    /** The breaks, and the least and the greatest work of each pausable task. */
    record Calendar(Breaks breaks, Map<Integer, Range> pausable) {}

    record Order(int first, int second, BoolExpression variable) {}

    record CostBound(Objective objective, IntExpression variable) {}

    List<Expression> scope() {
        return Stream.of(
                        intervals.stream(),
                        orders.stream().map(Order::variable),
                        cost.stream().map(CostBound::variable))
                .<Expression>flatMap(Function.identity())
                .toList();
    }

    /** The same arguments over the variables that stand for these expressions in one solver. */
    Arguments in(ConcreteCPModel model) {
        return new Arguments(
                intervals.stream().<IntervalVar>map(model::getCPVar).toList(),
                options,
                setups,
                calendar,
                precedences,
                orders.stream()
                        .map(order -> new Order(order.first, order.second, model.getCPVar(order.variable)))
                        .toList(),
                cost.map(given -> new CostBound(given.objective, model.getCPVar(given.variable))));
    }
}
