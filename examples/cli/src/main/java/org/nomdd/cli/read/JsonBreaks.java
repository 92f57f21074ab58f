package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nomdd.model.Breaks;

/** The key {@code breaks} of a JSON file: a list of {@code [start, end]}, or such a list for each machine. */
final class JsonBreaks {
    private final JsonInput json;
    private final Quantities times;
    private final List<BigDecimal[]> common = new ArrayList<>();
    private final Map<Token, List<BigDecimal[]>> own = new LinkedHashMap<>();

    JsonBreaks(JsonInput json, Quantities times) {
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

    private void readList(String owner, List<BigDecimal[]> breaks) {
        json.forEachItem("breaks" + owner, () -> breaks.add(readBreak("break " + (breaks.size() + 1) + owner)));
    }

    private BigDecimal[] readBreak(String label) {
        Token place = json.here();
        if (!json.isList()) {
            throw place.error(label + " must be a list of two times, as in \"breaks\": [[12, 13]]");
        }
        List<Token> pair = json.list(label, () -> json.scalar(label + ": a time"));
        if (pair.size() != 2) {
            throw place.error(label + " must be two times, [start, end], but this has " + pair.size());
        }
        BigDecimal start = times.signed(pair.get(0), label + ": start");
        BigDecimal end = times.signed(pair.get(1), label + ": end");
        if (end.compareTo(start) < 0) {
            throw place.error(label + " ends at " + pair.get(1).text() + ", before it starts at "
                    + pair.get(0).text());
        }
        return new BigDecimal[] {start, end};
    }

    /** The breaks of every machine, in whole units. Every time must have been parsed by now. */
    Breaks common() {
        return Breaks.of(times.whole(common));
    }

    /** The same for single machines, by name. */
    Map<Token, Breaks> own() {
        Map<Token, Breaks> whole = new LinkedHashMap<>();
        own.forEach((machine, breaks) -> whole.put(machine, Breaks.of(times.whole(breaks))));
        return whole;
    }
}
