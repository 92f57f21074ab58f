package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.nomdd.network.Linear;

/** Tells the user which parts of the model were not understood. */
final class Sentences {
    private static final int MOST_NAMES = 5;

    private Sentences() {}

    static String unreadTerms(List<Linear> terms, CpModelProto model) {
        String names =
                brief(terms.stream().map(term -> name(term.first(), model)).toList());
        return "bound: " + terms.size() + (terms.size() == 1 ? " term" : " terms") + " of the objective (" + names
                + ") could not be read as a cost of the tasks. Write each with linear, maximum or absolute-value"
                + " constraints over one task's start or end, as a presence or an arc, or as one unweighted maximum"
                + " over ends; or tie them to the tasks with Oracle.withCost";
    }

    private static String name(int variable, CpModelProto model) {
        String name = model.getVariables(variable).getName();
        return name.isEmpty() ? "variable " + variable : name;
    }

    /** Names each constraint by its kind and its name, or else its index. */
    static String rejection(List<Integer> constraints, CpModelProto model) {
        List<String> names = new ArrayList<>();
        for (int index : constraints) {
            ConstraintProto constraint = model.getConstraints(index);
            names.add(constraint.getConstraintCase().name().toLowerCase(Locale.ROOT) + " "
                    + (constraint.getName().isEmpty() ? "constraint " + index : constraint.getName()));
        }
        return "schedule: it could not be kept as it was, since it breaks what was not read as part of a shop"
                + (names.isEmpty() ? ", such as a domain or a variable that machines share" : ": " + brief(names));
    }

    private static String brief(List<String> names) {
        return names.stream()
                .limit(MOST_NAMES)
                .collect(Collectors.joining(", ", "", names.size() > MOST_NAMES ? ", ..." : ""));
    }
}
