package org.nomdd.choco;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Variable;
import org.chocosolver.solver.variables.view.IView;

/**
 * Tells which views can stand for a variable of their own.
 *
 * <p>An affine view such as {@code 3 - 2x} has the bounds and the bound literals of the variable beneath. A Boolean
 * view such as {@code k = 1}, and anything built on one, is <em>opaque</em>. It can always be read. But it may ignore a
 * reduction (a bounded {@code k} cannot lose an inner value), stay silent when it changes, and give a wrong literal or
 * none. So the constraint listens to its <em>sources</em>, the real variables beneath it, names their domains in
 * reasons, and branches on them. Whatever function the view computes, those domains imply its bounds, and fixing them
 * fixes it.
 */
final class Views {
    private Views() {}

    /** Whether the variable is a Boolean view, or a view of one. */
    static boolean isOpaque(Variable variable) {
        return variable instanceof IView<?> view
                && (variable instanceof BoolVar
                        || Arrays.stream(view.getVariables()).anyMatch(Views::isOpaque));
    }

    /** Whether the Boolean is a variable of its own, or the negation of one. */
    static boolean isPlain(BoolVar variable) {
        return !isOpaque(variable.isNot() ? variable.not() : variable);
    }

    /** The variables beneath all views. */
    static List<Variable> sources(Variable variable) {
        return variable instanceof IView<?> view
                ? Arrays.stream(view.getVariables())
                        .flatMap(inner -> sources(inner).stream())
                        .toList()
                : List.of(variable);
    }

    /** The sources that are integers. */
    static Stream<IntVar> intSources(Variable variable) {
        return sources(variable).stream().filter(IntVar.class::isInstance).map(IntVar.class::cast);
    }

    /** Whether the variable can lose any value. A scaled view of a bounded variable claims so, but cannot. */
    static boolean takesHoles(IntVar variable) {
        return variable instanceof IView<?>
                ? intSources(variable).allMatch(IntVar::hasEnumeratedDomain)
                : variable.hasEnumeratedDomain();
    }
}
