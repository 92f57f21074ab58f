package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.search.PairOrder;
import org.nomdd.spi.Presence;

/**
 * Gives pairs of a posted machine a Boolean that is true exactly when both run and {@code end(a) <= start(b)}. The
 * tasks' variables determine it and the machine implies the rest, so the solutions stay the same, and any pair may go
 * without. The Booleans have their own small constraints, which are cheap to wake and tell the search whom to blame.
 */
final class OrderBooleans {
    private final Model model;
    private final List<TaskVariables> tasks;
    private final long[][] gaps;

    OrderBooleans(NoOverlap machine) {
        model = machine.scope().model();
        tasks = machine.scope().tasks();
        gaps = PairOrder.gaps(
                tasks.size(),
                machine.setups(),
                task -> tasks.get(task).duration().getLB());
    }

    /** Posts the Booleans of the pairs whose windows meet. */
    List<PairOrder.Pair<ChocoDomain>> post() {
        int[] suited = IntStream.range(0, tasks.size())
                .filter(task -> suitsChoco(tasks.get(task)))
                .toArray();
        List<PairOrder.Pair<ChocoDomain>> pairs = new ArrayList<>();
        for (int a : suited) {
            for (int b : suited) {
                if (a < b && !isLongBefore(a, b) && !isLongBefore(b, a)) {
                    pairs.add(post(a, b));
                }
            }
        }
        return pairs;
    }

    /** Whether Choco's own constraints are safe on the task's variables; see {@link Views}. */
    private static boolean suitsChoco(TaskVariables task) {
        return task.presence() != Presence.ABSENT
                && Views.isPlain(task.performed())
                && !Views.isOpaque(task.start())
                && !Views.isOpaque(task.end())
                && Math.min(task.start().getLB(), task.endMin()) >= -Ints.LIMIT
                && Math.max(task.start().getUB(), task.endMax()) <= Ints.LIMIT;
    }

    private boolean isLongBefore(int a, int b) {
        return tasks.get(a).endMax() + gaps[a][b] < tasks.get(b).start().getLB();
    }

    private PairOrder.Pair<ChocoDomain> post(int first, int second) {
        TaskVariables a = tasks.get(first);
        TaskVariables b = tasks.get(second);
        BoolVar forwards = model.boolVar();
        BoolVar backwards = forwards.not();
        if (a.presence() != Presence.PRESENT || b.presence() != Presence.PRESENT) {
            backwards = model.boolVar();
            BoolVar both = model.boolVar();
            model.min(both, new BoolVar[] {a.performed(), b.performed()}).post();
            model.arithm(forwards, "+", backwards, "=", both).post();
        }
        // Two empty tasks at one instant count as forwards, though the machine may have them backwards with no setup.
        boolean mayTie = a.duration().getLB() <= 0 && b.duration().getLB() <= 0;
        separate(a, b, mayTie && gaps[second][first] == 0 ? 0 : gaps[first][second], forwards);
        separate(b, a, gaps[second][first], backwards);
        if (mayTie) {
            model.impXrelYC(b.start(), "<=", end(a), -1, backwards);
        }
        return a.pair(b, forwards);
    }

    private void separate(TaskVariables before, TaskVariables after, long gap, BoolVar condition) {
        if (before.endMin() + gap > after.start().getUB()) {
            model.arithm(condition, "=", 0).post();
        } else {
            model.impXrelYC(end(before), "<=", after.start(), (int) -Math.min(gap, Ints.LIMIT), condition);
        }
    }

    private IntVar end(TaskVariables task) {
        return model.offset(task.end(), (int) task.endOffset());
    }
}
