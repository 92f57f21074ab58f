package org.nomdd.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Generated jobs for one machine with weighted tardiness, as the plain numbers from which people write a model. */
final class OrderBook {
    static final int DAY = 24;
    static final int SHIFT = 16;

    private static final int FAMILIES = 5;
    private static final int LONGEST_JOB = 12;
    private static final int LONGEST_SETUP = 6;

    final int size;
    final long[] durations;
    final long[] weights;
    final long[] dueDates;
    final int[] families;
    /** From family to family. They are distances on a line, so no detour is shorter than a setup. */
    final long[][] setups = new long[FAMILIES][FAMILIES];
    /** The start and the end of each night, if the machine stops for them. */
    final long[][] nights;

    final long horizon;

    OrderBook(int size, boolean hasNights, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        this.size = size;
        durations = random.longs(size, 1, LONGEST_JOB + 1).toArray();
        weights = random.longs(size, 1, 11).toArray();
        families = random.ints(size, 0, FAMILIES).toArray();
        long[] places = random.longs(FAMILIES, 0, LONGEST_SETUP).toArray();
        for (int from = 0; from < FAMILIES; from++) {
            for (int to = 0; to < FAMILIES; to++) {
                setups[from][to] = from == to ? 0 : 1 + Math.abs(places[from] - places[to]);
            }
        }
        long length = Arrays.stream(durations).sum() * (hasNights ? DAY : SHIFT) / SHIFT;
        dueDates = random.longs(size, length / 5, length * 4 / 5).toArray();
        horizon = 2 * length;
        nights = IntStream.range(0, hasNights ? (int) (horizon / DAY) + 1 : 0)
                .mapToObj(day -> new long[] {(long) day * DAY + SHIFT, (day + 1L) * DAY})
                .toArray(long[][]::new);
    }

    long setup(int from, int to) {
        return setups[families[from]][families[to]];
    }

    /** How long the job takes from a start in a shift, if it pauses for the night. */
    long span(int job, long start) {
        return durations[job] + (start % DAY + durations[job] > SHIFT ? DAY - SHIFT : 0);
    }
}
