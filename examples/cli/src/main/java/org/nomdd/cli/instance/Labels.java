package org.nomdd.cli.instance;

import java.util.List;
import java.util.Map;
import org.nomdd.model.Breaks;
import org.nomdd.model.Shop;

/**
 * What a file tells people, although a solver sees only its effect.
 *
 * @param families the family of each task that has one
 * @param downtime by machine, the breaks that are not its regular closed time; none if there are no working hours
 */
public record Labels(Map<Integer, String> families, List<Breaks> downtime) {
    static final Labels NONE = new Labels(Map.of(), List.of());

    public Labels withFamilies(Map<Integer, String> others) {
        return new Labels(Map.copyOf(others), downtime);
    }

    /** These labels, where the breaks that the shop has before its working hours are added count as downtime. */
    public Labels withDowntimeOf(Shop shop) {
        return new Labels(
                families, shop.machines().stream().map(Shop.Machine::breaks).toList());
    }
}
