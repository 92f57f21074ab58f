package org.nomdd.search;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the tasks to set free around the guide. Their number adapts to what the host can search to the end. */
final class Neighbourhoods {
    private static final double GROWTH = 1.05;
    private static final int LEAST_SIZE = 3;

    final Random random = new Random(0);
    private final Guide<?> guide;

    private double size = 12;

    Neighbourhoods(Guide<?> guide) {
        this.guide = guide;
    }

    void adapt(boolean exhausted) {
        size = Math.max(LEAST_SIZE, Math.min(guide.modes.length, exhausted ? size * GROWTH : size / GROWTH));
    }

    /** The tasks that start nearest to a random one, and half of the time their whole routings instead. */
    BitSet draw() {
        long centre = guide.starts[random.nextInt(guide.modes.length)];
        boolean routings = random.nextBoolean();
        long[] distances = IntStream.range(0, guide.modes.length)
                .mapToLong(task -> Math.abs(centre
                        - guide.starts[guide.modes[task] == Guide.ABSENT ? random.nextInt(guide.modes.length) : task]))
                .toArray();
        BitSet free = new BitSet();
        IntStream.range(0, guide.modes.length)
                .boxed()
                .sorted(Comparator.comparingLong(task -> distances[task]))
                .flatMap(task -> routings ? guide.routings.get(task).stream() : Stream.of(task))
                .distinct()
                .limit((long) size)
                .forEach(free::set);
        return free;
    }
}
