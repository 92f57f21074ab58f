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
import org.nomdd.network.Shop.Lag;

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

    /** Whether any of them says more than an order. Every time must have been read by now. */
    boolean hasLags() {
        return entries.stream().anyMatch(entry -> whole(entry.min()).orElse(0) != 0 || entry.max() != null);
    }

    /** All of them, in whole units. */
    List<Lag> whole(Map<String, Integer> tasks) {
        return entries.stream().map(entry -> lag(entry, tasks)).toList();
    }

    private Lag lag(Entry entry, Map<String, Integer> tasks) {
        long min = whole(entry.min()).orElse(0);
        OptionalLong max = whole(entry.max());
        if (entry.maxLag() != null && max.orElseThrow() < min) {
            throw entry.maxLag()
                    .wrong(
                            "max_lag",
                            "at least min_lag, which is "
                                    + times.ruler().scale().formatLength(min));
        }
        return new Lag(indexOf(entry.before(), tasks), indexOf(entry.after(), tasks), min, max);
    }

    private OptionalLong whole(@Nullable Time time) {
        return time == null
                ? OptionalLong.empty()
                : OptionalLong.of(times.ruler().whole(time));
    }

    private static int indexOf(Token name, Map<String, Integer> tasks) {
        Integer index = tasks.get(name.text());
        if (index == null) {
            throw name.error("precedences: there is no task named " + name.quoted());
        }
        return index;
    }
}
