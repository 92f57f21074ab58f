package org.nomdd.cli.read.text;

import java.util.Optional;
import java.util.function.Consumer;

/** Passes warnings on, except during a trial reading. */
public final class Warnings implements Consumer<String> {
    private final Consumer<String> user;
    private boolean inTrial;

    public Warnings(Consumer<String> user) {
        this.user = user;
    }

    @Override
    public void accept(String warning) {
        if (!inTrial) {
            user.accept(warning);
        }
    }

    /** Runs a reading without its warnings, and returns its fault. */
    public Optional<InputException> trial(Runnable reading) {
        inTrial = true;
        try {
            reading.run();
            return Optional.empty();
        } catch (InputException fault) {
            return Optional.of(fault);
        } finally {
            inTrial = false;
        }
    }
}
