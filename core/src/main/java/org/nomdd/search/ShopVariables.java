package org.nomdd.search;

import java.util.List;

/**
 * A shop's variables in a host.
 *
 * @param tasks by task, whichever mode it runs in
 * @param modes by task and mode
 * @param cost the objective's value
 * @param pairs the pair search, whose intervals have the starts of those above; it may have no pairs
 */
public record ShopVariables<V extends Domain>(
        List<Interval<V>> tasks, List<List<Interval<V>>> modes, V cost, PairOrder<V> pairs) {}
