package org.nomdd.ortools.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Maps of lists. */
public final class Lists {
    private Lists() {}

    /** The list under a key, made on first use. */
    public static <K, V> List<V> at(Map<K, List<V>> map, K key) {
        return map.computeIfAbsent(key, unused -> new ArrayList<>());
    }
}
