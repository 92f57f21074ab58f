package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Setups;

/** OR-Library aircraft landing. A landing is a task of length zero, and separations are setups between all pairs. */
final class AirlandReader {
    private AirlandReader() {}

    static Machine read(Source source) {
        Tokens tokens = new Tokens(source);
        int planes = tokens.next("the number of planes").count("the number of planes", Limits.SETUP_ROWS);
        tokens.next("the freeze time").number("the freeze time");
        Draft draft = new Draft(source, "p");
        List<BigDecimal[]> separations = new ArrayList<>();
        for (int plane = 0; plane < planes; plane++) {
            String task = "task p" + (plane + 1);
            Token appearance = tokens.next(task);
            appearance.number(task + ": appearance");
            Map<Field, Token> fields =
                    tokens.fields(task, Field.RELEASE, Field.DUE, Field.DEADLINE, Field.EARLY_COST, Field.LATE_COST);
            fields.put(Field.DURATION, appearance.withText("0"));
            draft.add(appearance, fields);
            separations.add(tokens.matrixRow(plane, planes, "a separation after " + task, draft.times()));
        }
        tokens.expectEnd(planes + " planes");
        Setups setups = Setups.byTask(draft.times().whole(separations));
        return draft.machine(draft.problem().withSetups(setups.withRule(Setups.Rule.ALL)));
    }
}
