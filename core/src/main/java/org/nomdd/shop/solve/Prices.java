package org.nomdd.shop.solve;

/** A Lagrangian relaxation of a shop, whose prices are tuned step by step. It leaves out makespan and lateness. */
interface Prices {
    /** Solves the relaxation once, and moves the prices. The target, a schedule's cost, sets the stride. */
    void step(double target);

    /** The best bound so far. */
    long bound();

    /** Whether further steps are unlikely to raise it. */
    boolean hasConverged();

    /** When the operation has ended in the last few solutions, on average. Good schedules keep about this order. */
    double meanEnd(int op);
}
