package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.nomdd.model.Breaks;

/** The key {@code breaks} of a JSON file: a list of {@code [start, end]}. */
final class JsonBreaks {
    private final JsonInput json;
    private final Quantities times;
    private final List<BigDecimal[]> breaks = new ArrayList<>();

    JsonBreaks(JsonInput json, Quantities times) {
        this.json = json;
        this.times = times;
    }

    void read() {
        json.forEachItem("breaks", this::readBreak);
    }

    private void readBreak() {
        String label = "break " + (breaks.size() + 1);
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
        breaks.add(new BigDecimal[] {start, end});
    }

    /** The breaks in whole units. Every time must have been parsed by now. */
    Breaks whole() {
        return Breaks.of(times.whole(breaks));
    }
}
