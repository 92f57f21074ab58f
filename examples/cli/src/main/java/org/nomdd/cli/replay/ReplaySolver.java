package org.nomdd.cli.replay;

/** A solver in which search trees are recorded and replayed. Found by {@link java.util.ServiceLoader}. */
public interface ReplaySolver {
    /** The value of {@code --solver}. */
    String name();

    /** A new model of the jobs and their cost, not yet propagated. */
    SearchModel model(Jobs jobs, Variant variant);
}
