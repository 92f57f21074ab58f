package org.nomdd.cli.window;

import java.util.List;
import java.util.OptionalLong;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;

/** One machine needs one call of core. */
final class MachineWindows implements Windows {
    private final Machine machine;
    private final Options options;
    private final Tightening result;

    MachineWindows(Machine machine, Options options, OptionalLong maxCost) {
        this.machine = machine;
        this.options = options;
        result = maxCost.isPresent()
                ? NoMdd.tighten(machine.problem(), machine.objective(), maxCost.getAsLong(), options)
                : NoMdd.tighten(machine.problem(), options);
    }

    @Override
    public boolean isInfeasible() {
        return result.isInfeasible();
    }

    @Override
    public boolean isExact() {
        return result.isExact();
    }

    @Override
    public int width() {
        return result.width();
    }

    @Override
    public Window window(int task) {
        return result.isAbsent(task)
                ? new Window(0, OptionalLong.empty(), true)
                : new Window(result.release(task), result.deadline(task), false);
    }

    @Override
    public boolean isPresent(int task) {
        return result.isPresent(task);
    }

    @Override
    public List<Range> starts(int task) {
        return result.isAbsent(task) ? List.of() : result.starts(task);
    }

    @Override
    public List<Precedence> precedences(boolean direct) {
        return direct ? result.directPrecedences() : result.precedences();
    }

    @Override
    public List<Integer> conflict() {
        return NoMdd.conflict(machine.problem(), options);
    }
}
