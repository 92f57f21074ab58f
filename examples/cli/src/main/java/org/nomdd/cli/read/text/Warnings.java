package org.nomdd.cli.read.text;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Passes warnings on, except during a trial reading. */
public final class Warnings implements Consumer<String> {
    private final Consumer<String> user;
    private Consumer<String> target;

    public Warnings(Consumer<String> user) {
        this.user = user;
        target = user;
    }

    @Override
    public void accept(String warning) {
        target.accept(warning);
    }

    /** Runs a reading whose warnings go to {@code notes}. */
    public <T> T held(List<String> notes, Supplier<T> reading) {
        target = notes::add;
        try {
            return reading.get();
        } finally {
            target = user;
        }
    }
}
