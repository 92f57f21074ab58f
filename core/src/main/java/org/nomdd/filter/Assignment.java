package org.nomdd.filter;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.Checker;
import org.nomdd.check.Shifts;
import org.nomdd.cost.CostModel;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Schedule;

/** Hands fixed windows to the checker. This is what makes every filter complete, however much it relaxes. */
public final class Assignment {
    private Assignment() {}

    static Checker checker(Machine machine, PrecedenceGraph arcs) {
        List<Precedence> precedences = IntStream.range(0, arcs.count())
                .mapToObj(arc -> new Precedence(arcs.before(arc), arcs.after(arc)))
                .toList();
        return new Checker(
                Optional.ofNullable(machine.setups()), machine.workingTime().breaks(), precedences, Integer::toString);
    }

    /** The objective's value, 0 if there is no objective, or nothing if the fixed windows are not a solution. */
    public static OptionalLong evaluate(Windows windows, PrecedenceGraph arcs, @Nullable CostModel costs) {
        Schedule schedule = Schedule.of(IntStream.range(0, windows.size())
                .filter(windows::isPresent)
                .mapToObj(task -> new Placement(task, windows.clock.startMin(task), windows.clock.endMin(task)))
                .toList());

        Machine machine = windows.machine();
        Shifts shifts = new Shifts(machine.workingTime().breaks());
        boolean fits = schedule.sequence().stream().noneMatch(placement -> {
            int task = placement.task();
            return shifts.misfit(
                            placement, machine.isPausable(task), windows.durationMin[task], windows.durationMax[task])
                    .isPresent();
        });
        Checker checker = checker(machine, arcs);
        if (!fits || !checker.clashes(schedule).isEmpty()) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(costs == null ? 0 : checker.cost(costs.objective(), schedule));
    }
}
