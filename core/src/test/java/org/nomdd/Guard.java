package org.nomdd;

import net.jqwik.api.statistics.Statistics;

/** A condition on a property's assertions, which must not let the property pass by skipping them. */
public final class Guard {
    private Guard() {}

    /** Returns the condition, and fails the property at its end unless it held in this percentage of the calls. */
    public static boolean holds(String label, int leastPercent, boolean condition) {
        Statistics.label(label)
                .collect(condition)
                .coverage(coverage -> coverage.check(true).percentage(percent -> percent >= leastPercent));
        return condition;
    }
}
