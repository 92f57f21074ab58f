package org.nomdd.compatibility;

import java.util.List;

/**
 * One line of a listing, such as {@code org.nomdd.model.Task: long duration() | public}.
 *
 * @param owner a type or a module
 * @param signature what must stay exactly as it is
 * @param rights what a program may do with it; a later release may grant more
 */
record Fact(String owner, String signature, List<String> rights) {
    /** The right to write a subclass or an implementation. */
    static final String EXTENSIBLE = "extensible";

    /** Starts the signature of a duty: unlike other facts, one may go but none may come. */
    static final String DUTY = "a subclass must implement ";

    Fact(String owner, String signature) {
        this(owner, signature, List.of());
    }

    static Fact parse(String line) {
        int colon = line.indexOf(": ");
        int bar = line.lastIndexOf(" |");
        if (colon < 0 || bar < colon) {
            throw new IllegalArgumentException("not a line of an API listing: " + line);
        }
        String rights = line.substring(bar + 2).strip();
        return new Fact(
                line.substring(0, colon),
                line.substring(colon + 2, bar),
                rights.isEmpty() ? List.of() : List.of(rights.split(" ")));
    }

    boolean isDuty() {
        return signature.startsWith(DUTY);
    }

    boolean implies(Fact promised) {
        return owner.equals(promised.owner)
                && signature.equals(promised.signature)
                && rights.containsAll(promised.rights);
    }

    @Override
    public String toString() {
        return (owner + ": " + signature + " | " + String.join(" ", rights)).strip();
    }
}
