package org.nomdd.cli.instance;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nomdd.model.Breaks;
import org.nomdd.model.Shop;

/**
 * What a file tells people, although a solver sees only its effect.
 *
 * @param families the family of each task that has one
 * @param downtime by machine, the breaks that are not its regular closed time; none if there are no working hours
 * @param over the names of the rows that are done or cancelled, and so are no tasks
 */
public record Labels(Map<Integer, String> families, List<Breaks> downtime, Set<String> over) {
    static final Labels NONE = new Labels(Map.of(), List.of(), Set.of());

    public Labels withFamilies(Map<Integer, String> others) {
        return new Labels(Map.copyOf(others), downtime, over);
    }

    public Labels withOver(List<String> names) {
        return new Labels(families, downtime, Set.copyOf(names));
    }

    /** These labels, where the breaks that the shop has before its working hours are added count as downtime. */
    public Labels withDowntimeOf(Shop shop) {
        return new Labels(
                families, shop.machines().stream().map(Shop.Machine::breaks).toList(), over);
    }
}
