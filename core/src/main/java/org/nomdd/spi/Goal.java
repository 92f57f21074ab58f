package org.nomdd.spi;

/** The value that a search wants for one variable of a machine. */
record Goal(int machine, NoOverlapPropagator<?> propagator, Branch.Kind kind, int index, long value) {
    long min() {
        return bound(false);
    }

    long max() {
        return bound(true);
    }

    private long bound(boolean upper) {
        Host<?> host = propagator.host();
        return switch (kind) {
            case PRESENCE ->
                host.presence(index) == Presence.UNDECIDED
                        ? (upper ? 1 : 0)
                        : host.presence(index) == Presence.PRESENT ? 1 : 0;
            case START -> upper ? host.startMax(index) : host.startMin(index);
            case END -> upper ? host.endMax(index) : host.endMin(index);
            case ORDER ->
                propagator.orders().get(index).isFixed()
                        ? (propagator.orders().get(index).value() ? 1 : 0)
                        : upper ? 1 : 0;
            case COST ->
                upper
                        ? propagator.cost().orElseThrow().max()
                        : propagator.cost().orElseThrow().min();
        };
    }

    /** False for a fixed variable, and for the times of an absent task, which mean nothing. */
    boolean isOpen() {
        return isMeaningful() && min() < max();
    }

    private boolean isMeaningful() {
        return (kind != Branch.Kind.START && kind != Branch.Kind.END)
                || propagator.host().presence(index) != Presence.ABSENT;
    }

    /** How far the value is outside the variable's bounds. */
    long miss() {
        return isMeaningful() ? Math.max(0, Math.max(min() - value, value - max())) : 0;
    }

    /** Moves one bound of an open variable towards the value. A bounded domain could not refute an equation. */
    Branch approach() {
        return value > min() ? cut(true, Math.min(value, max())) : cut(false, min());
    }

    Branch cut(boolean atLeast, long at) {
        return new Branch(machine, kind, index, atLeast, at);
    }
}
