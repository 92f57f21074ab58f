package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nomdd.model.Precedence;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Aliases;
import org.nomdd.ortools.rows.Lists;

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
        if (slacksByVariable.isEmpty()) {
            return List.of();
        }
        Map<Integer, List<Integer>> byStart = tasksByVariable(intervals, Interval::start);
        List<Precedence> precedences = new ArrayList<>();
        tasksByVariable(intervals, Interval::end).forEach((variable, ending) -> {
            for (Linear slack : slacksByVariable.getOrDefault(variable, List.of())) {
                for (int after : byStart.getOrDefault(slack.without(variable).first(), List.of())) {
                    ending.stream()
                            .filter(before ->
                                    before != after && orders(slack, intervals.get(before), intervals.get(after)))
                            .forEach(before -> precedences.add(new Precedence(before, after)));
                }
            }
        });
        return precedences;
    }

    private Map<Integer, List<Integer>> tasksByVariable(List<Interval> intervals, Function<Interval, Linear> time) {
        Map<Integer, List<Integer>> tasks = new LinkedHashMap<>();
        for (int task = 0; task < intervals.size(); task++) {
            for (int variable :
                    aliases.rewrite(time.apply(intervals.get(task))).terms().keySet()) {
                Lists.at(tasks, variable).add(task);
            }
        }
        return tasks;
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
