package org.nomdd.work;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** The time, memory and threads that a search may use. */
public final class Budget {

    /** Unwinds one diagram that has outgrown the memory budget. */
    public static final class Full extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The memory of one structure, returned to the budget on closing. */
    public final class Account implements AutoCloseable {
        private final AtomicLong held = new AtomicLong();

        /** To be called before allocating. */
        public void reserve(long bytes) {
            held.addAndGet(bytes);
            if (free.addAndGet(-bytes) < 0) {
                throw new Full();
            }
        }

        public void release(long bytes) {
            held.addAndGet(-bytes);
            free.addAndGet(bytes);
        }

        /** The array itself if it holds {@code length} entries, else a longer copy. */
        public long[] grow(long[] array, long length) {
            if (length <= array.length) {
                return array;
            }
            long[] copy = Arrays.copyOf(array, reserveLonger(array.length, length, Long.BYTES));
            release((long) array.length * Long.BYTES);
            return copy;
        }

        /** The same for an array of ints. */
        public int[] grow(int[] array, long length) {
            if (length <= array.length) {
                return array;
            }
            int[] copy = Arrays.copyOf(array, reserveLonger(array.length, length, Integer.BYTES));
            release((long) array.length * Integer.BYTES);
            return copy;
        }

        private int reserveLonger(int old, long length, int bytes) {
            long longer = Math.max(length, old * 3L / 2);
            if (longer > Integer.MAX_VALUE - 8) {
                throw new Full();
            }
            reserve(longer * bytes);
            return (int) longer;
        }

        @Override
        public void close() {
            release(held.get());
        }
    }

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final long nanos;
    private final long bytes;
    private final AtomicLong free;
    private final BooleanSupplier cancelled;
    private final int threads;
    private volatile boolean stopped;

    /** A budget whose clock starts now, for a search on the calling thread, which alone asks {@code cancelled}. */
    public Budget(long nanos, long bytes, BooleanSupplier cancelled, int threads) {
        this.nanos = nanos;
        this.bytes = bytes;
        this.free = new AtomicLong(bytes);
        this.cancelled = cancelled;
        this.threads = threads;
    }

    /** A meter for one thread. */
    public Meter meter() {
        return new Meter(this::isSpent);
    }

    /** No limits: not even an interrupt stops it. */
    public static Budget unlimited() {
        return ofBytes(Long.MAX_VALUE);
    }

    /** A limit on memory alone. */
    public static Budget ofBytes(long bytes) {
        return new Budget(-1, bytes, () -> false, 1);
    }

    /** A budget for a search on this thread within another search, with a quarter of the memory. It has no clock. */
    public Budget part(BooleanSupplier spent) {
        return new Budget(Long.MAX_VALUE, bytes / 4, spent, 1);
    }

    public boolean hasTimeLimit() {
        return nanos >= 0 && nanos < Long.MAX_VALUE;
    }

    public Account account() {
        return new Account();
    }

    public long freeBytes() {
        return free.get();
    }

    public int threads() {
        return threads;
    }

    /** Once one thread has seen the end, all do. */
    boolean isSpent() {
        if (nanos >= 0
                && (System.nanoTime() - started >= nanos
                        || caller.isInterrupted()
                        || (Thread.currentThread().equals(caller) && cancelled.getAsBoolean()))) {
            stopped = true;
        }
        return stopped;
    }
}
