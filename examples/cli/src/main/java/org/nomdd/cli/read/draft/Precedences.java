package org.nomdd.cli.read.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Lag;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

/** A file's precedences with their lags. A task may be named before it is listed, so names are looked up at the end. */
public final class Precedences {
    private record Entry(
            Token before,
            Token after,
            @Nullable Time min,
            @Nullable Time max,
            @Nullable Token maxLag) {}

    private final Times times;
    private final List<Entry> entries = new ArrayList<>();

    Precedences(Times times) {
        this.times = times;
    }

    public void add(Token before, Token after) {
        add(before, after, null, null);
    }

    public void add(Token before, Token after, @Nullable Token minLag, @Nullable Token maxLag) {
        Time min = minLag == null ? null : times.read(minLag, Role.LAG, "min_lag");
        Time max = maxLag == null ? null : times.read(maxLag, Role.LAG, "max_lag");
        entries.add(new Entry(before, after, min, max, maxLag));
    }

    /** Adds all of them, in whole units. Every time must have been read by now. */
    void addTo(ShopBuilder shop, List<Task> tasks, Map<String, Integer> indices) {
        for (Entry entry : entries) {
            Lag lag = lag(entry, indices);
            Task before = tasks.get(lag.before());
            Task after = tasks.get(lag.after());
            // Times do not order two tasks of length zero at one instant, so their machine must.
            if (lag.min() == 0 && (lag.max().isEmpty() || before.duration() + after.duration() == 0)) {
                shop.precedence(before.name(), after.name());
            }
            if (lag.max().isPresent()) {
                shop.lag(before.name(), after.name(), lag.min(), lag.max().getAsLong());
            } else if (lag.min() != 0) {
                shop.lag(before.name(), after.name(), lag.min());
            }
        }
    }

    private Lag lag(Entry entry, Map<String, Integer> tasks) {
        long min = times.whole(entry.min()).orElse(0);
        OptionalLong max = times.whole(entry.max());
        if (entry.maxLag() != null && max.orElseThrow() < min) {
            throw entry.maxLag()
                    .wrong(
                            "max_lag",
                            "at least min_lag, which is "
                                    + times.ruler().scale().formatLength(min));
        }
        return new Lag(indexOf(entry.before(), tasks), indexOf(entry.after(), tasks), min, max);
    }

    private static int indexOf(Token name, Map<String, Integer> tasks) {
        Integer index = tasks.get(name.text());
        if (index == null) {
            throw name.error("precedences: there is no task named " + name.quoted());
        }
        return index;
    }
}
