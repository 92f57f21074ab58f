package org.nomdd.cli.plan;

import java.util.List;
import org.nomdd.model.Breaks;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;

/**
 * How busy a machine is.
 *
 * @param station the machine and its tasks
 * @param work the time that they take, without their pauses
 * @param setups the time of its setups
 * @param open its working time from the plan's first start to the plan's last end
 */
public record Load(Plan.Station station, long work, long setups, long open) {
    /** For each machine, in the plan's order. */
    public static List<Load> of(Plan plan) {
        List<Placement> all = plan.schedule.sequence();
        long from = all.isEmpty() ? 0 : all.get(0).start();
        long to = all.stream().mapToLong(Placement::end).reduce(from, Math::max);
        return plan.stations().stream()
                .filter(station -> station.machine() != Mode.NO_MACHINE)
                .map(station -> of(plan, station, from, to))
                .toList();
    }

    private static Load of(Plan plan, Plan.Station station, long from, long to) {
        Breaks breaks = plan.instance.shop().machines().get(station.machine()).breaks();
        long work = station.sequence().stream().mapToLong(plan::work).sum();
        long setups = station.sequence().stream()
                .mapToLong(placed -> plan.setupBefore(placed.task()) + plan.setupAfter(placed.task()))
                .sum();
        return new Load(station, work, setups, Plan.openTime(breaks, from, to));
    }

    /** The busy share of the open time, in percent. Setups outside the open time do not take it beyond 100. */
    public long percent() {
        return open == 0 ? 0 : Math.min(100, Math.round(100 * ((double) work + (double) setups) / (double) open));
    }
}
