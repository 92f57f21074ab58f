package org.nomdd.ortools;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nomdd.model.Precedence;

/** The precedences that a model's own rows state between two intervals. */
final class StatedOrder {
    private final Aliases aliases;
    private final Domains domains;
    private final Map<Integer, List<Linear>> slacksByVariable = new HashMap<>();

    StatedOrder(List<Row> rows, Aliases aliases, Domains domains) {
        this.aliases = aliases;
        this.domains = domains;
        for (Row row : rows) {
            if (row.conditions().isEmpty() && row.slack().size() <= 3) {
                Linear slack = aliases.rewrite(row.slack());
                if (slack.size() == 2) {
                    slack.terms()
                            .keySet()
                            .forEach(variable ->
                                    Lists.at(slacksByVariable, variable).add(slack));
                }
            }
        }
    }

    List<Precedence> among(List<Interval> intervals) {
        Map<Integer, List<Integer>> byStart = new HashMap<>();
        for (int task = 0; task < intervals.size(); task++) {
            for (int variable :
                    aliases.rewrite(intervals.get(task).start()).terms().keySet()) {
                Lists.at(byStart, variable).add(task);
            }
        }
        List<Precedence> precedences = new ArrayList<>();
        for (int before = 0; before < intervals.size(); before++) {
            for (int variable :
                    aliases.rewrite(intervals.get(before).end()).terms().keySet()) {
                for (Linear slack : slacksByVariable.getOrDefault(variable, List.of())) {
                    for (int after :
                            byStart.getOrDefault(slack.without(variable).first(), List.of())) {
                        if (before != after && orders(slack, intervals.get(before), intervals.get(after))) {
                            precedences.add(new Precedence(before, after));
                        }
                    }
                }
            }
        }
        return precedences;
    }

    /** Whether the row rules out the opposite order. It may not: tasks of length zero can each precede the other. */
    private boolean orders(Linear slack, Interval before, Interval after) {
        try {
            Linear gap = aliases.rewrite(after.start().minus(before.end())).minus(slack);
            return gap.size() == 0 && gap.constant() > -before.minSize(domains) - after.minSize(domains);
        } catch (ArithmeticException tooLarge) {
            return false;
        }
    }
}
