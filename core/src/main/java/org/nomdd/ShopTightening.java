package org.nomdd;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.network.ShopFixpoint;
import org.nomdd.shop.Formulation;

/**
 * What the filters found out about a shop. The window of a task holds if it runs, and that of a mode if its task runs
 * in it. Asking for the window of an absent task or mode, or for anything but the {@linkplain #conflict conflict} about
 * the tasks of an infeasible shop, raises an {@link IllegalStateException}.
 */
public final class ShopTightening {
    private final Shop shop;
    private final ShopFixpoint found;

    ShopTightening(Shop shop, Objective objective, OptionalLong costLimit, Options options) {
        this.shop = shop;
        found = new ShopFixpoint(new Formulation(shop, objective), costLimit, options);
    }

    /** Whether there is proof that no solution exists. If not, there is one when the result is exact. */
    public boolean isInfeasible() {
        return found.isInfeasible();
    }

    /** Whether the shop is infeasible, or each task's release and deadline is reached by some solution. */
    public boolean isExact() {
        return found.isExact();
    }

    /** The most nodes in a layer of any machine's diagram; 0 if there is none. */
    public int width() {
        return found.width();
    }

    /**
     * A few tasks to blame, in increasing order: a cycle of lags, tasks that do not fit on one machine, or those that
     * were left no room. It is empty unless the shop is infeasible, and may be so if the limit on the cost is to blame.
     */
    public List<Integer> conflict() {
        return found.conflict();
    }

    /** The task's modes that are not ruled out, in the shop's order. */
    public List<Mode> modes(int task) {
        return feasible().modes(task);
    }

    /** Whether the task is optional and cannot run. */
    public boolean isAbsent(int task) {
        return modes(task).isEmpty();
    }

    /** Whether the task is sure to run: it is mandatory, or leaving it out would break the limit on the cost. */
    public boolean isPresent(int task) {
        return feasible().isPresent(task);
    }

    /** The task's earliest start. */
    public long release(int task) {
        return left(task).mapToLong(mode -> found.window(mode).min()).min().orElseThrow();
    }

    /** The earliest start in this mode. */
    public long release(Mode mode) {
        return window(mode).min();
    }

    /** The task's latest end; nothing if it has no deadline and none was implied. */
    public OptionalLong deadline(int task) {
        return finite(
                left(task).mapToLong(mode -> found.window(mode).max()).max().orElseThrow());
    }

    /** The latest end in this mode, likewise. */
    public OptionalLong deadline(Mode mode) {
        return finite(window(mode).max());
    }

    /** The task's possible starts in any mode, in increasing order, as in {@link Tightening#starts}. */
    public List<Range> starts(int task) {
        Deque<Range> union = new ArrayDeque<>();
        left(task)
                .flatMap(mode -> found.starts(mode).stream())
                .sorted(Comparator.comparingLong(Range::min))
                .forEachOrdered(next -> {
                    Range first =
                            !union.isEmpty() && next.min() <= union.getLast().max() + 1 ? union.removeLast() : next;
                    union.add(new Range(first.min(), Math.max(first.max(), next.max())));
                });
        return List.copyOf(union);
    }

    /** Pairs of tasks that are sure to run, and in this order: those along the lags, then those of each machine. */
    public List<Precedence> precedences() {
        return feasible().precedences(false);
    }

    /** Fewer pairs that imply those: the lags themselves, and each machine's {@link Tightening#directPrecedences}. */
    public List<Precedence> directPrecedences() {
        return feasible().precedences(true);
    }

    private ShopFixpoint feasible() {
        if (isInfeasible()) {
            throw new IllegalStateException("the shop is infeasible, so its tasks have no windows");
        }
        return found;
    }

    private Stream<Mode> left(int task) {
        if (isAbsent(task)) {
            throw new IllegalStateException(
                    "task " + shop.tasks().get(task).name() + " is absent, so it has no window");
        }
        return modes(task).stream();
    }

    private Range window(Mode mode) {
        if (!modes(mode.task()).contains(mode)) {
            throw new IllegalStateException("the mode " + mode + " is ruled out, so it has no window");
        }
        return found.window(mode);
    }

    private static OptionalLong finite(long deadline) {
        return deadline > Task.TIME_LIMIT ? OptionalLong.empty() : OptionalLong.of(deadline);
    }
}
