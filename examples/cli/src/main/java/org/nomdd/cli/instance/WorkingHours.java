package org.nomdd.cli.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;

/** Cuts a task or a setup into the stretches between breaks in which it is worked on. */
public final class WorkingHours {
    /** The time from {@code start} up to {@code end}. */
    public record Stretch(long start, long end) {}

    private final NavigableMap<Long, Stretch> breaks = new TreeMap<>();

    public WorkingHours(Breaks given) {
        IntStream.range(0, given.size())
                .forEach(k -> breaks.put(given.start(k), new Stretch(given.start(k), given.end(k))));
    }

    /** The breaks that overlap this time. */
    public List<Stretch> breaksIn(long from, long to) {
        Long earlier = breaks.floorKey(from);
        return breaks.subMap(earlier == null ? from : earlier, to).values().stream()
                .filter(pause -> pause.end() > from)
                .toList();
    }

    /** The work of a task; a single instant if it has length zero. */
    public List<Stretch> between(long from, long to) {
        List<Stretch> work = new ArrayList<>();
        long start = from;
        for (Stretch pause : breaksIn(from, to)) {
            if (pause.start() > start) {
                work.add(new Stretch(start, pause.start()));
            }
            start = pause.end();
        }
        if (start < to || from == to) {
            work.add(new Stretch(start, to));
        }
        return work;
    }

    /** This much work, as late as it can be done by {@code end}. */
    public List<Stretch> before(long end, long work) {
        long start = end - work;
        for (Stretch pause : breaks.headMap(end, false).descendingMap().values()) {
            if (pause.end() <= start) {
                break;
            }
            start -= Math.min(pause.end(), end) - pause.start();
        }
        return between(start, end);
    }

    /** This much work, as soon as it can be done from {@code start}, which is not inside a break. */
    public List<Stretch> after(long start, long work) {
        return between(start, endOf(start, work));
    }

    /** When the work of {@link #after} is done. */
    public long endOf(long start, long work) {
        long end = Math.addExact(start, work);
        for (Stretch pause : breaks.tailMap(start, true).values()) {
            if (pause.start() >= end) {
                break;
            }
            end += pause.end() - pause.start();
        }
        return end;
    }
}
