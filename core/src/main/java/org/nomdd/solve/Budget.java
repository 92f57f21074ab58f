package org.nomdd.solve;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** What a search may use. The clock only ever stops it: every choice it makes depends on counted work alone. */
public final class Budget {
    /** What it counts to make or sort an object, where a step in an array counts 1. */
    static final int WORK_PER_OBJECT = 16;

    /** Unwinds the whole search when time is up or the caller cancels. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Unwinds one diagram that has outgrown the memory budget. */
    static final class Full extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Counts one thread's work, and looks at the clock now and then. */
    final class Meter {
        private static final long WORK_BETWEEN_POLLS = 1 << 14;

        private long work;
        private long nextPoll;

        void add(long amount) {
            work += amount;
            if (work >= nextPoll) {
                nextPoll = work + WORK_BETWEEN_POLLS;
                poll();
            }
        }

        long work() {
            return work;
        }
    }

    /** The memory of one structure, returned to the budget on closing. */
    final class Account implements AutoCloseable {
        private final AtomicLong held = new AtomicLong();

        /** To be called before allocating. */
        void reserve(long bytes) {
            held.addAndGet(bytes);
            if (free.addAndGet(-bytes) < 0) {
                throw new Full();
            }
        }

        void release(long bytes) {
            held.addAndGet(-bytes);
            free.addAndGet(bytes);
        }

        /** The array itself if it holds {@code length} entries, else a longer copy. */
        long[] grow(long[] array, long length) {
            if (length <= array.length) {
                return array;
            }
            long longer = Math.max(length, array.length * 3L / 2);
            if (longer > Integer.MAX_VALUE - 8) {
                throw new Full();
            }
            reserve(longer * Long.BYTES);
            long[] copy = Arrays.copyOf(array, (int) longer);
            release((long) array.length * Long.BYTES);
            return copy;
        }

        @Override
        public void close() {
            release(held.get());
        }
    }

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final long nanos;
    private final AtomicLong free;
    private final BooleanSupplier cancelled;
    private final int threads;
    private volatile boolean stopped;

    /** A budget whose clock starts now, for a search on the calling thread, which alone asks {@code cancelled}. */
    public Budget(long nanos, long bytes, BooleanSupplier cancelled, int threads) {
        this.nanos = nanos;
        this.free = new AtomicLong(bytes);
        this.cancelled = cancelled;
        this.threads = threads;
    }

    Meter meter() {
        return new Meter();
    }

    Account account() {
        return new Account();
    }

    long freeBytes() {
        return free.get();
    }

    int threads() {
        return threads;
    }

    /** Makes every thread's next poll throw. */
    void stop() {
        stopped = true;
    }

    void poll() {
        if (stopped
                || System.nanoTime() - started >= nanos
                || caller.isInterrupted()
                || (Thread.currentThread().equals(caller) && cancelled.getAsBoolean())) {
            stop();
            throw new Stopped();
        }
    }
}
