package org.nomdd.cli.window;

import java.util.List;
import java.util.OptionalLong;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;

/** The result of tightening an instance. If it is infeasible, only the conflict says more. */
public sealed interface Windows permits MachineWindows, ShopWindows {
    /** Tightens to a fixpoint, keeping every schedule, or with {@code maxCost} every one that costs no more. */
    static Windows of(Instance instance, Options options, OptionalLong maxCost) {
        return instance instanceof Machine machine
                ? new MachineWindows(machine, options, maxCost)
                : new ShopWindows((Shop) instance, options, maxCost);
    }

    boolean isInfeasible();

    /** Whether some schedule reaches each bound. */
    boolean isExact();

    /** The widest layer of any diagram used. */
    int width();

    Window window(int task);

    /** The task's modes that are not ruled out, by their index in the instance's layout. */
    default List<Integer> modes(int task) {
        return window(task).absent() ? List.of() : List.of(task);
    }

    /** Whether the task is sure to run: it is mandatory, or leaving it out would break the limit on the cost. */
    default boolean isPresent(int task) {
        return true;
    }

    /** The times at which the task can start, with holes if the options ask for them. */
    List<Range> starts(int task);

    /** The pairs that every schedule orders so; if {@code direct}, without those that follow from the others. */
    List<Precedence> precedences(boolean direct);

    /** A few tasks that cannot fit together, or none if the cost limit is to blame. */
    List<Integer> conflict();
}
