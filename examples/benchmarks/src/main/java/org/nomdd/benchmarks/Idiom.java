package org.nomdd.benchmarks;

/** A way to write one machine for CP-SAT by hand. {@link IdiomModel} builds it. */
enum Idiom {
    CIRCUIT("setups on a circuit", true, false),
    CIRCUIT_ALONE("the same without a no-overlap", true, false),
    ORDER_BOOLEANS("setups on order Booleans", true, false),
    ORDER_BOOLEANS_ALONE("the same without a no-overlap", true, false),
    HOLES("nights as holes in the start domains", false, true),
    FIXED_INTERVALS("nights as fixed intervals", false, true),
    SMALL_NO_OVERLAPS("a no-overlap for each job and night", false, true),
    STRETCH("jobs that stretch across nights", false, true),
    CUMULATIVE("a cumulative of capacity one", false, false),
    /** Its setups go on at night, so a sequence, whose setups pause, is a slightly harder problem. */
    CIRCUIT_AND_HOLES("setups on a circuit, and nights as holes", true, true);

    final boolean hasSetups;
    final boolean hasNights;

    private final String label;

    Idiom(String label, boolean hasSetups, boolean hasNights) {
        this.label = label;
        this.hasSetups = hasSetups;
        this.hasNights = hasNights;
    }

    @Override
    public String toString() {
        return label;
    }
}
