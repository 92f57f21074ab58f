package org.nomdd.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The calling thread and its helpers, which are started when first needed and end with the search. */
public final class WorkerPool implements AutoCloseable {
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
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int k = 1; k < count; k++) {
            int index = k;
            others.add(CompletableFuture.runAsync(() -> share.accept(index), helpers));
        }
        CompletableFuture<Void> all = CompletableFuture.allOf(others.toArray(new CompletableFuture<?>[0]));
        try {
            share.accept(0);
        } finally {
            all.exceptionally(failure -> null).join();
        }
        try {
            all.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdown();
        }
    }
}
