package org.nomdd.diagram;

import java.util.Arrays;

/** Numbers the distinct states of one layer, each a fixed number of words. Starting a new layer costs nothing. */
public final class StateTable {
    private int stride = 1;
    private long[] keys = new long[16];
    /** Open addressing. An entry is {@code base + state}; anything below {@code base} is left from an earlier layer. */
    private int[] entries = new int[64];

    private int base = 1;
    private int count;

    /** Empties the table, for keys of {@code stride} words. */
    public void clear(int stride) {
        this.stride = stride;
        base += count;
        count = 0;
        if (base > 1 << 30) {
            Arrays.fill(entries, 0);
            base = 1;
        }
    }

    /** The number of the state with this key. A new state gets the number that {@link #count()} had. */
    public int intern(long[] key) {
        int mask = entries.length - 1;
        int at = hash(key, 0) & mask;
        for (; entries[at] >= base; at = (at + 1) & mask) {
            if (matches(entries[at] - base, key)) {
                return entries[at] - base;
            }
        }
        int offset = count * stride;
        if (offset + stride > keys.length) {
            keys = Arrays.copyOf(keys, 2 * (offset + stride));
        }
        for (int word = 0; word < stride; word++) {
            keys[offset + word] = key[word];
        }
        entries[at] = base + count++;
        if (2 * count > entries.length) {
            grow();
        }
        return count - 1;
    }

    private boolean matches(int state, long[] key) {
        for (int word = 0; word < stride; word++) {
            if (keys[state * stride + word] != key[word]) {
                return false;
            }
        }
        return true;
    }

    private int hash(long[] words, int offset) {
        long hash = 0;
        for (int word = 0; word < stride; word++) {
            hash = (hash ^ words[offset + word]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 33);
    }

    private void grow() {
        entries = new int[2 * entries.length];
        int mask = entries.length - 1;
        for (int state = 0; state < count; state++) {
            int at = hash(keys, state * stride) & mask;
            while (entries[at] != 0) {
                at = (at + 1) & mask;
            }
            entries[at] = base + state;
        }
    }

    /** The number of states. */
    public int count() {
        return count;
    }

    /** One word of a state's key. */
    public long word(int state, int word) {
        return keys[state * stride + word];
    }
}
