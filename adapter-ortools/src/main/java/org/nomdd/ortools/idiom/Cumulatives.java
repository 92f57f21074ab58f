package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Notes.Reason;
import org.nomdd.ortools.rows.Written;

/**
 * Reads a cumulative in which no two tasks fit together as a machine. A task whose size or demand is zero uses nothing
 * and may lie inside another, which a no-overlap forbids, so it is left out.
 */
final class Cumulatives {
    private Cumulatives() {}

    static Optional<Draft> read(Reader reader, Written.Cumulative cumulative) {
        Prober prober = reader.prober();
        Domains values = prober.values;
        List<Interval> tasks = new ArrayList<>();
        List<Long> demands = new ArrayList<>();
        int doubtful = 0;
        for (int task = 0; task < cumulative.intervals().size(); task++) {
            reader.poll.run();
            Interval interval = cumulative.intervals().get(task);
            Linear demand = cumulative.demands().get(task);
            if (values.max(interval.size()) > 0 && values.max(demand) > 0) {
                // A task that cannot be present fits with no other.
                long least = prober.assuming(
                                interval.presence(), () -> values.min(interval.size()) > 0 ? values.min(demand) : 0)
                        .orElse(Long.MAX_VALUE / 2);
                if (least > 0) {
                    tasks.add(interval);
                    demands.add(least);
                } else {
                    doubtful++;
                }
            }
        }
        Collections.sort(demands);
        long capacity = values.max(cumulative.capacity());
        boolean isMachine =
                tasks.size() >= Math.max(2, doubtful) && Math.addExact(demands.get(0), demands.get(1)) > capacity;
        if (doubtful > 0 && (isMachine || capacity == 1)) {
            reader.notes.add(cumulative.name(), Reason.MAYBE_EMPTY);
        }
        return isMachine
                ? Optional.of(new Draft(cumulative.name(), tasks, Optional.empty(), reader.model.domains))
                : Optional.empty();
    }
}
