package org.nomdd.choco;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chocosolver.sat.Reason;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.Presence;

/**
 * Turns an explanation into a reason for Choco's clause learning.
 *
 * <p>Choco's default reason leaves out the variable being changed. That is unsound here, since a task's new bound
 * depends on its own old bounds. The filters see only the holes of the root (see
 * {@link StartRanges}), so holes are named only beneath an opaque view.
 */
final class Reasons {
    private final Scope scope;
    private final Solver solver;
    private final Order[][] ordersByFirst;

    /** The clause being built. Choco keeps slot 0 for the conclusion. */
    private int[] literals = new int[16];

    private int size;

    Reasons(Scope scope) {
        this.scope = scope;
        this.solver = scope.model().getSolver();
        var byFirst = scope.orders().stream().collect(Collectors.groupingBy(Order::first));
        this.ordersByFirst = IntStream.range(0, scope.tasks().size())
                .mapToObj(task -> byFirst.getOrDefault(task, List.of()).toArray(Order[]::new))
                .toArray(Order[][]::new);
    }

    /** The premises as they stand now. Without learning, the explanation is never worked out. */
    Reason of(Explanation why) {
        if (!solver.isLCG()) {
            return Reason.undef();
        }
        size = 1;
        int[] tasks = why.tasks();
        for (int task : tasks) {
            addTask(scope.tasks().get(task));
            for (Order order : ordersByFirst[task]) {
                if (order.variable().isInstantiated() && Arrays.binarySearch(tasks, order.second()) >= 0) {
                    addValue(order.variable());
                }
            }
        }
        if (why.usesCost()) {
            addMax(scope.cost().orElseThrow());
        }
        return solver.getReasonManager().r(Arrays.copyOf(literals, size));
    }

    private void addTask(TaskVariables task) {
        if (task.performed().isInstantiated() && !task.performed().isAConstant()) {
            addValue(task.performed());
        }
        if (task.presence() != Presence.ABSENT) {
            addBounds(task.start());
            if (!task.endIsOffset()) {
                addBounds(task.duration());
                addBounds(task.end());
            }
        }
    }

    private void addValue(BoolVar variable) {
        if (Views.isOpaque(variable)) {
            addSources(variable);
        } else {
            add(variable.getValLit());
        }
    }

    private void addMax(IntVar variable) {
        if (Views.isOpaque(variable)) {
            addSources(variable);
        } else {
            add(variable.getMaxLit());
        }
    }

    private void addBounds(IntVar variable) {
        if (Views.isOpaque(variable)) {
            addSources(variable);
        } else {
            add(variable.getMinLit());
            add(variable.getMaxLit());
        }
    }

    /** The whole domains beneath an opaque view: {@code k = 1} may be false by a bound of k or by a hole. */
    private void addSources(IntVar view) {
        Views.intSources(view).forEach(source -> {
            addBounds(source);
            for (int hole = source.nextValueOut(source.getLB());
                    hole < source.getUB();
                    hole = source.nextValueOut(hole)) {
                add(source.getEQLit(hole));
            }
        });
    }

    private void add(int literal) {
        if (size == literals.length) {
            literals = Arrays.copyOf(literals, 2 * size);
        }
        literals[size++] = literal;
    }
}
