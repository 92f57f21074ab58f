package org.nomdd.cli.replay;

/** Replays in Choco. */
public final class ChocoSolver implements ReplaySolver {
    @Override
    public String name() {
        return "choco";
    }

    @Override
    public SearchModel model(Jobs jobs, Variant variant) {
        return new ChocoModel(jobs, variant);
    }
}
