package org.nomdd.cli.read.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nomdd.cli.read.draft.PerMachine;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Breaks;

/** The key {@code breaks} of a JSON file: a list of {@code [start, end]}, or such a list for each machine. */
final class JsonBreaks {
    private record Break(Token label, List<Token> written, Time start, Time end) {}

    private final JsonInput json;
    private final Times times;
    private final List<Break> common = new ArrayList<>();
    private final Map<Token, List<Break>> own = new LinkedHashMap<>();

    JsonBreaks(JsonInput json, Times times) {
        this.json = json;
        this.times = times;
    }

    void read() {
        if (json.isObject()) {
            json.forEachName(machine ->
                    readList(" of " + machine.text(), own.computeIfAbsent(machine, name -> new ArrayList<>())));
        } else {
            readList("", common);
        }
    }

    private void readList(String owner, List<Break> breaks) {
        json.forEachItem("breaks" + owner, () -> breaks.add(readBreak("break " + (breaks.size() + 1) + owner)));
    }

    private Break readBreak(String label) {
        Token place = json.here();
        if (!json.isList()) {
            throw place.error(label + " must be a list of two times, as in \"breaks\": [[12, 13]]");
        }
        List<Token> pair = json.list(label, () -> json.scalar(label + ": a time"));
        if (pair.size() != 2) {
            throw place.error(label + " must be two times, [start, end], but this has " + pair.size());
        }
        return new Break(
                place.withText(label),
                pair,
                times.read(pair.get(0), Role.FROM, label + ": start"),
                times.read(pair.get(1), Role.UNTIL, label + ": end"));
    }

    private Breaks whole(List<Break> breaks) {
        return Breaks.of(breaks.stream().map(this::whole).toArray(long[][]::new));
    }

    private long[] whole(Break pause) {
        long start = times.ruler().whole(pause.start());
        long end = times.ruler().whole(pause.end());
        if (end < start) {
            throw pause.label()
                    .error(pause.label().text() + " ends at "
                            + pause.written().get(1).text() + ", before it starts at "
                            + pause.written().get(0).text());
        }
        return new long[] {start, end};
    }

    /** The breaks in whole units. Every time must have been parsed by now. */
    PerMachine<Breaks> whole() {
        Map<Token, Breaks> whole = new LinkedHashMap<>();
        own.forEach((machine, breaks) -> whole.put(machine, whole(breaks)));
        return new PerMachine<>(Optional.of(whole(common)), whole);
    }
}
