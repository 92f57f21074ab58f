package org.nomdd.ortools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Writes deductions into the model, leaving out those that it already states or that its domains imply. */
final class Cuts {
    /** CP-SAT calls a model invalid if a sum could exceed this. */
    private static final long LARGEST_SUM = Long.MAX_VALUE / 2;

    private final Facts facts;
    private final Writer writer;
    private final Domains stated;
    private final Set<Row> known;

    Cuts(Facts facts, Writer writer) {
        this.facts = facts;
        this.writer = writer;
        stated = new Domains(facts.domains);
        known = new HashSet<>(facts.rows);
    }

    /** Narrows the machines' own variables, and returns how many changed. */
    int narrow(Domains domains) {
        Set<Integer> variables = new TreeSet<>();
        for (Machine machine : facts.machines) {
            List<Integer> literals = new ArrayList<>(machine.enforcement);
            for (Interval interval : machine.intervals) {
                literals.addAll(interval.presence());
                List.of(interval.start(), interval.size(), interval.end())
                        .forEach(time -> variables.addAll(time.terms().keySet()));
            }
            literals.forEach(literal -> variables.add(Math.max(literal, ~literal)));
        }
        int changed = 0;
        for (int variable : variables) {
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
            if (!plain.isEntailed(stated) && fits(plain.slack()) && known.add(plain)) {
                writer.add(plain);
                added++;
            }
        }
        return added;
    }

    private boolean fits(Linear slack) {
        try {
            long reach = slack.minus(slack.constant())
                    .value(variable -> Long.signum(slack.coefficient(variable))
                            * Math.max(Math.abs(stated.min(variable)), Math.abs(stated.max(variable))));
            return reach <= LARGEST_SUM;
        } catch (ArithmeticException tooLarge) {
            return false;
        }
    }
}
