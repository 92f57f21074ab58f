package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModelProto;
import java.util.List;
import java.util.stream.Collectors;
import org.nomdd.network.Linear;

/** Tells the user of the objective's terms that were not understood. */
final class UnreadTerms {
    private static final int MOST_NAMES = 5;

    private UnreadTerms() {}

    static String sentence(List<Linear> terms, CpModelProto model) {
        String names = terms.stream()
                .limit(MOST_NAMES)
                .map(term -> name(term.first(), model))
                .collect(Collectors.joining(", ", "(", terms.size() > MOST_NAMES ? ", ...)" : ")"));
        return "bound: " + terms.size() + (terms.size() == 1 ? " term" : " terms") + " of the objective " + names
                + " could not be read as a cost of the tasks. Write each with linear, maximum or absolute-value"
                + " constraints over one task's start or end, as a presence or an arc, or as one unweighted maximum"
                + " over ends; or tie them to the tasks with Oracle.withCost";
    }

    private static String name(int variable, CpModelProto model) {
        String name = model.getVariables(variable).getName();
        return name.isEmpty() ? "variable " + variable : name;
    }
}
