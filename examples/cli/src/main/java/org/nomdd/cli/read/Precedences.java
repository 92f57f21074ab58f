package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Scale;
import org.nomdd.shop.Shop.Lag;

/** A file's precedences with their lags. A task may be named before it is listed, so names are looked up at the end. */
final class Precedences {
    private record Entry(Token before, Token after, BigDecimal min, Optional<BigDecimal> max) {}

    private final Quantities times;
    private final List<Entry> entries = new ArrayList<>();

    Precedences(Quantities times) {
        this.times = times;
    }

    void add(Token before, Token after) {
        add(before, after, null, null);
    }

    void add(Token before, Token after, @Nullable Token minLag, @Nullable Token maxLag) {
        BigDecimal min = minLag == null ? BigDecimal.ZERO : times.signed(minLag, "min_lag");
        Optional<BigDecimal> max = Optional.ofNullable(maxLag).map(token -> times.signed(token, "max_lag"));
        if (maxLag != null && max.orElseThrow().compareTo(min) < 0) {
            throw maxLag.wrong("max_lag", "at least min_lag, which is " + min.toPlainString());
        }
        entries.add(new Entry(before, after, min, max));
    }

    /** Whether any of them says more than an order. */
    boolean hasLags() {
        return entries.stream()
                .anyMatch(entry -> entry.min().signum() != 0 || entry.max().isPresent());
    }

    /** All of them, in whole units. Every time must have been parsed by now. */
    List<Lag> whole(Map<String, Integer> tasks) {
        Scale scale = times.scale();
        return entries.stream()
                .map(entry -> new Lag(
                        indexOf(entry.before(), tasks),
                        indexOf(entry.after(), tasks),
                        scale.toWhole(entry.min()),
                        entry.max().stream().mapToLong(scale::toWhole).findAny()))
                .toList();
    }

    private static int indexOf(Token name, Map<String, Integer> tasks) {
        Integer index = tasks.get(name.text());
        if (index == null) {
            throw name.error("precedences: there is no task named " + name.quoted());
        }
        return index;
    }
}
