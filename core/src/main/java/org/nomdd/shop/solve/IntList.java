package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A growing list of ints, without boxing. */
final class IntList {
    int[] items = new int[16];
    int size;

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    int pop() {
        return items[--size];
    }

    IntStream stream() {
        return Arrays.stream(items, 0, size);
    }
}
