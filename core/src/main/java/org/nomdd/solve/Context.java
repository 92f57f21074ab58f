package org.nomdd.solve;

import org.nomdd.work.Budget;
import org.nomdd.work.WorkerPool;

/**
 * What all parts of a search share.
 *
 * @param incumbent where they report
 * @param budget what they may use
 * @param pool the threads
 */
record Context(Incumbent incumbent, Budget budget, WorkerPool pool) {
    Context with(Incumbent other) {
        return new Context(other, budget, pool);
    }
}
