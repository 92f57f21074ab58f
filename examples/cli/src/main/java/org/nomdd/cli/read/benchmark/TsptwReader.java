package org.nomdd.cli.read.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Ruler;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Setups;

/**
 * A tour with time windows. A visit is a task of length zero, travel is the setup between neighbours, and the depot,
 * node 0, is the machine's start and end state.
 */
public final class TsptwReader {
    private TsptwReader() {}

    public static Instance read(Source source, Times times) {
        Tokens tokens = new Tokens(source);
        Token count = tokens.next("the number of nodes");
        int nodes = count.count("the number of nodes", Limits.SETUP_ROWS);
        if (nodes == 0) {
            throw count.wrong("the number of nodes", "at least 1, for the depot");
        }
        Draft draft = new Draft(times, "c");
        List<Time[]> travel = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            travel.add(tokens.matrixRow(node, nodes, "a travel time from node " + node, times));
        }
        Time opens = times.read(tokens.next("the depot's window"), Role.RELEASE, "the depot's earliest time");
        Time closes = times.read(tokens.next("the depot's window"), Role.UNTIL, "the depot's latest time");
        for (int node = 1; node < nodes; node++) {
            Token place = tokens.here();
            Map<Field, Token> fields = tokens.fields("task c" + node, Field.RELEASE, Field.DEADLINE);
            fields.put(Field.DURATION, place.withText("0"));
            draft.add(place, fields);
        }
        tokens.expectEnd(nodes + " nodes");
        Ruler ruler = times.ruler();
        Setups setups = tour(ruler.whole(travel), ruler.whole(opens), ruler.whole(closes));
        return draft.instance(Optional.of(setups)).withGoal(Goal.SETUP);
    }

    private static Setups tour(long[][] travel, long opens, long closes) {
        long[][] customers = Arrays.copyOfRange(travel, 1, travel.length);
        return Setups.byTask(
                        Arrays.stream(customers).map(TsptwReader::withoutDepot).toArray(long[][]::new))
                .withStart(opens, withoutDepot(travel[0]))
                .withEnd(Arrays.stream(customers).mapToLong(row -> row[0]).toArray())
                .withEndDeadline(closes);
    }

    private static long[] withoutDepot(long[] row) {
        return Arrays.copyOfRange(row, 1, row.length);
    }
}
