package org.nomdd.machine;

import java.util.Arrays;

/** A stable sort of indices by a key. It allocates nothing in steady state, and is linear on sorted input. */
public final class Sorter {
    private static final int SHORT_RUN = 24;

    private int[] buffer = new int[0];

    /** Sorts the first {@code count} items by increasing {@code key[item]}. */
    public void sort(int[] items, int count, long[] key) {
        if (count > SHORT_RUN && buffer.length < count) {
            buffer = new int[items.length];
        }
        sort(items, 0, count, key);
    }

    private void sort(int[] items, int from, int to, long[] key) {
        if (to - from <= SHORT_RUN) {
            insertionSort(items, from, to, key);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(items, from, middle, key);
        sort(items, middle, to, key);
        if (key[items[middle - 1]] <= key[items[middle]]) {
            return;
        }
        System.arraycopy(items, from, buffer, from, middle - from);
        int right = middle;
        for (int left = from, out = from; left < middle; out++) {
            items[out] = right < to && key[items[right]] < key[buffer[left]] ? items[right++] : buffer[left++];
        }
    }

    /** The key that sorting would put at {@code place}, by Hoare's selection; by sorting if pivots keep failing. */
    public static long select(long[] keys, int size, int place) {
        int low = 0;
        int high = size - 1;
        for (int round = 0; round < Long.SIZE && low < high; round++) {
            long pivot = keys[(low + high) >>> 1];
            int left = low;
            int right = high;
            while (left <= right) {
                while (keys[left] < pivot) {
                    left++;
                }
                while (keys[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    long key = keys[left];
                    keys[left++] = keys[right];
                    keys[right--] = key;
                }
            }
            if (right < place && place < left) {
                return pivot;
            }
            low = place >= left ? left : low;
            high = place <= right ? right : high;
        }
        Arrays.sort(keys, low, high + 1);
        return keys[place];
    }

    private static void insertionSort(int[] items, int from, int to, long[] key) {
        for (int next = from + 1; next < to; next++) {
            int item = items[next];
            long value = key[item];
            int at = next;
            for (; at > from && key[items[at - 1]] > value; at--) {
                items[at] = items[at - 1];
            }
            items[at] = item;
        }
    }
}
