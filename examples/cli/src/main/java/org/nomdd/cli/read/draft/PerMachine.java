package org.nomdd.cli.read.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Token;

/**
 * What a file says about its machines, such as their breaks.
 *
 * @param <T> what it says
 * @param common for each machine that has nothing of its own
 * @param own by the machine's name
 */
public record PerMachine<T>(Optional<T> common, Map<Token, T> own) {
    /** The same for every machine. */
    public static <T> PerMachine<T> all(Optional<T> common) {
        return new PerMachine<>(common, Map.of());
    }

    /** For each of these machines, what holds for it. {@code key} names the data in a message. */
    List<Optional<T>> of(List<String> machines, String key) {
        Names known = new Names(machines);
        List<Optional<T>> each = new ArrayList<>(Collections.nCopies(machines.size(), common));
        Set<Integer> seen = new HashSet<>();
        own.forEach((machine, value) -> {
            int index = known.find(machine.text())
                    .filter(found -> !machine.text().isBlank())
                    .orElseThrow(() -> machine.error(
                            key + ": no task has the machine " + machine.quoted() + known.hint(machine.text())));
            if (!seen.add(index)) {
                throw machine.error(key + ": the machine " + machine.quoted() + " is given twice");
            }
            each.set(index, Optional.of(value));
        });
        return each;
    }
}
