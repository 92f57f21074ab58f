package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.BreakTable;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Times;
import org.nomdd.model.Mode;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.shop.MachineProblem;

/** A machine, with all that a search asks of it. A mode that needs no machine has one to itself. */
final class Station {
    final MachineProblem problem;

    /** By position in the problem, the operation. */
    final int[] owner;

    final BreakTable breaks;
    final @Nullable Setups setups;

    /** What changeovers cost, before {@link #setupWeight}. */
    final @Nullable Setups prices;

    final double setupWeight;
    final long longestSetup;

    /** The longest setup if it may reach beyond the next task, and else 0. */
    final long reach;

    /** Whether the last task must leave time, or pay, for a setup to the end state. */
    final boolean hasEndState;

    private final BreakTable setupBreaks;

    Station(MachineProblem problem, Shop.@Nullable Machine machine) {
        this.problem = problem;
        owner = problem.modes().stream().mapToInt(Mode::task).toArray();
        breaks = machine == null || machine.breaks().size() == 0 ? BreakTable.NONE : new BreakTable(machine.breaks());
        setupBreaks = machine == null || machine.setupsPause() ? breaks : BreakTable.NONE;
        setups = problem.problem().setups().orElse(null);
        setupWeight = (double) problem.objective().setupWeight();
        prices = setupWeight == 0 ? null : problem.objective().setupPrices().orElse(setups);
        longestSetup = setups == null
                ? 0
                : Math.max(
                        Arrays.stream(Horizon.longestSetupsInto(setups)).max().orElse(0), longestToEnd(setups));
        reach = setups != null && setups.rule() == Setups.Rule.ALL ? longestSetup : 0;
        hasEndState = longestToEnd(setups) + longestToEnd(prices) > 0
                || (setups != null && setups.endDeadline().isPresent());
    }

    private static long longestToEnd(@Nullable Setups table) {
        return table == null
                ? 0
                : IntStream.range(0, table.size()).mapToLong(table::toEnd).max().orElse(0);
    }

    /** Whether it matters, in time or in cost, which task follows which. */
    boolean hasSetups() {
        return setups != null || prices != null;
    }

    /** The setup time between two of its modes. */
    long setup(Alternative from, Alternative to) {
        return setups == null ? 0 : setups.between(from.task, to.task);
    }

    /** When a setup that begins at {@code from} is done. */
    long afterSetup(long from, long setup) {
        return setupBreaks.done(from, setup);
    }

    /** When a setup must begin to be done by {@code to}. */
    long beforeSetup(long to, long setup) {
        return setupBreaks.begin(to, setup);
    }

    /** When the machine can have left its start state for this mode. */
    long opens(Alternative mode) {
        return setups == null || setups.startTime().isEmpty()
                ? Times.EARLIEST
                : afterSetup(setups.startTime().getAsLong(), setups.fromStart(mode.task));
    }

    /** When it is in its end state, if this mode ends then and is the last. */
    long finish(Alternative mode, long end) {
        return setups == null ? end : afterSetup(end, setups.toEnd(mode.task));
    }

    long endDeadline() {
        return setups == null ? Times.LATEST : setups.endDeadline().orElse(Times.LATEST);
    }
}
