package org.nomdd.cli.read.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Setups;

/** OR-Library aircraft landing. A landing is a task of length zero, and separations are setups between all pairs. */
public final class AirlandReader {
    private AirlandReader() {}

    public static Instance read(Source source, Times times) {
        Tokens tokens = new Tokens(source);
        int planes = tokens.next("the number of planes").count("the number of planes", Limits.SETUP_ROWS);
        tokens.next("the freeze time").number("the freeze time");
        Draft draft = new Draft(times, "p");
        List<Time[]> separations = new ArrayList<>();
        for (int plane = 0; plane < planes; plane++) {
            String task = "task p" + (plane + 1);
            Token appearance = tokens.next(task);
            appearance.number(task + ": appearance");
            Map<Field, Token> fields =
                    tokens.fields(task, Field.RELEASE, Field.DUE, Field.DEADLINE, Field.EARLY_COST, Field.LATE_COST);
            fields.put(Field.DURATION, appearance.withText("0"));
            draft.add(appearance, fields);
            separations.add(tokens.matrixRow(plane, planes, "a separation after " + task, times));
        }
        tokens.expectEnd(planes + " planes");
        Setups setups = Setups.byTask(times.ruler().whole(separations));
        return draft.instance(Optional.of(setups.withRule(Setups.Rule.ALL)));
    }
}
