package org.nomdd.machine;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A number that a backtrack restores. */
public final class Trailed {
    private final LongSupplier getter;
    private final LongConsumer setter;

    /** A number that lives on a host's trail. */
    public Trailed(LongSupplier getter, LongConsumer setter) {
        this.getter = getter;
        this.setter = setter;
    }

    /** A plain number, for use outside a search. */
    public static Trailed untrailed(long initial) {
        long[] value = {initial};
        return new Trailed(() -> value[0], next -> value[0] = next);
    }

    public long get() {
        return getter.getAsLong();
    }

    public void set(long value) {
        setter.accept(value);
    }
}
