package org.nomdd.ortools.strengthen;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.nomdd.network.Domains;
import org.nomdd.network.Row;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.read.ModelRelaxation;

/** Writes deductions into the model, leaving out those that it already states or that its domains imply. */
final class Cuts {
    private final ModelRelaxation relaxation;
    private final ModelWriter writer;
    private final Domains stated;
    /** Filled on first use, since hashing every row of a large model takes time. */
    private final Set<Row> known = new HashSet<>();

    Cuts(ModelRelaxation relaxation, ModelWriter writer) {
        this.relaxation = relaxation;
        this.writer = writer;
        stated = new Domains(relaxation.domains);
    }

    /** Narrows the machines' own variables, and returns how many changed. */
    int narrow(Domains domains) {
        BitSet variables = new BitSet();
        relaxation.machines.forEach(
                machine -> Arrays.stream(machine.variables()).forEach(variables::set));
        int changed = 0;
        for (int variable : variables.stream().toArray()) {
            changed += narrow(variable, domains.ranges(variable)) ? 1 : 0;
        }
        return changed;
    }

    boolean narrow(int variable, long... ranges) {
        long[] before = stated.ranges(variable);
        stated.restrict(variable, ranges);
        if (Arrays.equals(before, stated.ranges(variable))) {
            return false;
        }
        writer.setDomain(variable, stated.ranges(variable));
        return true;
    }

    /** Returns how many of the rows were new. */
    int add(List<Row> rows) {
        int added = 0;
        for (Row row : rows) {
            Row plain = new Row(stated.unproved(row.conditions()), row.slack());
            if (!plain.isEntailed(stated) && stated.fits(plain.slack()) && isNew(plain)) {
                writer.add(plain);
                added++;
            }
        }
        return added;
    }

    private boolean isNew(Row row) {
        if (known.isEmpty()) {
            known.addAll(relaxation.rows);
        }
        return known.add(row);
    }
}
