package org.nomdd.ortools.rows;

import java.util.ArrayList;
import java.util.List;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;

/** A model as its author wrote it. The circuits and the cumulatives are those that are always enforced. */
public final class Written {
    /** A circuit over the nodes that its arcs mention. A node is left out by an arc to itself. */
    public record Circuit(String name, List<Link> arcs) {}

    /** At any time, the demands of the running intervals total at most the capacity. */
    public record Cumulative(String name, List<Interval> intervals, List<Linear> demands, Linear capacity) {}

    public final Domains domains;
    public final List<Row> rows = new ArrayList<>();
    /** The limits of those rows. */
    public final List<Row> inequalities = new ArrayList<>();

    public final Aliases aliases;
    public final List<Interval> intervals = new ArrayList<>();
    public final List<Disjunctive> noOverlaps = new ArrayList<>();
    public final List<Circuit> circuits = new ArrayList<>();
    public final List<Cumulative> cumulatives = new ArrayList<>();

    public Written(Domains domains) {
        this.domains = domains;
        aliases = new Aliases(domains);
    }

    /** Overflow raises {@link ArithmeticException}. */
    public void add(Row row) {
        row.inequalities().stream()
                .filter(limit -> limit.slack().size() > 0 || limit.slack().constant() < 0)
                .forEach(inequalities::add);
        rows.add(row);
        if (row.isEquality() && row.conditions().isEmpty()) {
            aliases.equate(row.slack());
        }
    }
}
