package org.nomdd.work;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The calling thread and its helpers, which are started when first needed and end with the search. */
public final class WorkerPool implements AutoCloseable {
    private static final long POLL_NANOS = 1_000_000;

    private final int size;
    private @Nullable ExecutorService helpers;

    /** Far more threads than processors would only wait for each other. */
    public WorkerPool(int size) {
        this.size = Math.min(size, 2 * Runtime.getRuntime().availableProcessors());
    }

    public int size() {
        return size;
    }

    /**
     * Runs shares 0 to {@code count - 1} side by side if it can, share 0 on this thread. All have ended when it
     * returns.
     */
    public void run(int count, IntConsumer share) {
        if (size == 1) {
            IntStream.range(0, count).forEach(share);
            return;
        }
        if (helpers == null) {
            helpers = Executors.newFixedThreadPool(size - 1, work -> new Thread(work, "nomdd-solver"));
        }
        // A FutureTask records a failure without allocating, so it ends even when the heap is full.
        List<FutureTask<Void>> others = IntStream.range(1, count)
                .mapToObj(index -> new FutureTask<Void>(() -> share.accept(index), null))
                .toList();
        try {
            others.forEach(helpers::execute);
            share.accept(0);
        } catch (RuntimeException | Error own) {
            others.forEach(WorkerPool::failureOf);
            throw own;
        }
        for (Optional<Throwable> failure :
                others.stream().map(WorkerPool::failureOf).toList()) {
            if (failure.orElse(null) instanceof Error error) {
                throw error;
            } else if (failure.isPresent()) {
                throw (RuntimeException) failure.get();
            }
        }
    }

    /**
     * Runs jobs 0 to {@code count - 1}, each on the next thread that is free. While it waits, this thread goes on
     * asking whether to stop, which the others cannot.
     */
    public void runEach(int count, IntConsumer job, Budget budget) {
        AtomicInteger next = new AtomicInteger();
        AtomicInteger busy = new AtomicInteger();
        Thread caller = Thread.currentThread();
        run(Math.max(1, Math.min(size, count)), share -> {
            busy.incrementAndGet();
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    job.accept(index);
                }
            } finally {
                busy.decrementAndGet();
                LockSupport.unpark(caller);
            }
            while (share == 0 && busy.get() > 0 && !budget.isSpent()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        });
    }

    /** Waits for a share, or runs it here if no helper has begun it. An interrupt is kept for the meters. */
    private static Optional<Throwable> failureOf(FutureTask<Void> share) {
        share.run();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    share.get();
                    return Optional.empty();
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                } catch (ExecutionException failure) {
                    return Optional.ofNullable(failure.getCause());
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdown();
        }
    }
}
