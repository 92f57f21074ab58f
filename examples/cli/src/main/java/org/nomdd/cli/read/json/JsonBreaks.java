package org.nomdd.cli.read.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nomdd.cli.read.draft.PerMachine;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Interval;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Breaks;

/** The key {@code breaks} of a JSON file: a list of {@code [start, end]}, or such a list for each machine. */
final class JsonBreaks {
    private final JsonInput json;
    private final Times times;
    private final List<Interval> common = new ArrayList<>();
    private final Map<Token, List<Interval>> own = new LinkedHashMap<>();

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

    private void readList(String owner, List<Interval> breaks) {
        json.forEachItem("breaks" + owner, () -> breaks.add(readBreak("break " + (breaks.size() + 1) + owner)));
    }

    private Interval readBreak(String label) {
        Token place = json.here();
        if (!json.isList()) {
            throw place.error(label + " must be a list of two times, as in \"breaks\": [[12, 13]]");
        }
        List<Token> pair = json.list(label, () -> json.scalar(label + ": a time"));
        if (pair.size() != 2) {
            throw place.error(label + " must be two times, [start, end], but this has " + pair.size());
        }
        return Interval.read(place.withText(label), pair.get(0), pair.get(1), times);
    }

    /** The breaks in whole units. Every time must have been parsed by now. */
    PerMachine<Breaks> whole() {
        Map<Token, Breaks> whole = new LinkedHashMap<>();
        own.forEach((machine, breaks) -> whole.put(machine, Interval.breaks(breaks.stream(), times.ruler())));
        return new PerMachine<>(Optional.of(Interval.breaks(common.stream(), times.ruler())), whole);
    }
}
