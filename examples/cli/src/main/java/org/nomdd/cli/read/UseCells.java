package org.nomdd.cli.read;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Resources;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** A table's column of resources, as in "crew, jig" or "crew: 2". */
final class UseCells {
    private static final Pattern SEPARATOR = Pattern.compile("[,;+\\r\\n]");
    private static final Pattern AMOUNT_BEHIND =
            Pattern.compile("(?<name>.+?)(?: ?[:=*(] ?| [x×] ?)(?<amount>\\d{1,9})\\)?");
    private static final Pattern AMOUNT_BEFORE = Pattern.compile("(?<amount>\\d{1,9})(?: ?[x×*])? (?<name>.+)");

    private final Resources resources;
    private final Map<String, Token> names = new LinkedHashMap<>();
    private final Map<String, Integer> most = new HashMap<>();

    UseCells(Resources resources) {
        this.resources = resources;
    }

    void add(String task, Token cell) {
        for (String part :
                SEPARATOR.splitAsStream(cell.text()).map(Spelling::trim).toList()) {
            if (part.length() > Limits.NAME_LENGTH || Spelling.isErrorCode(part)) {
                throw cell.wrong("task " + task + ": uses", "a list of resources, as in \"crew, jig\"");
            } else if (!Spelling.isNothing(part)) {
                Optional<Matcher> counted = Stream.of(AMOUNT_BEHIND, AMOUNT_BEFORE)
                        .map(form -> form.matcher(part))
                        .filter(Matcher::matches)
                        .findFirst();
                Token name =
                        cell.withText(counted.map(parts -> parts.group("name")).orElse(part));
                String amount = counted.map(parts -> parts.group("amount")).orElse("1");
                resources.use(task, name, cell.withText(amount));
                names.putIfAbsent(Names.fold(name.text()), name);
                most.merge(Names.fold(name.text()), Integer.parseInt(amount), Math::max);
            }
        }
    }

    /** Declares the resources in use, and returns them. One without a capacity has the most that a task needs. */
    Collection<Token> declare(Plant plant) {
        names.forEach((key, name) -> resources.add(name, plant.capacity(name).orElseGet(() -> {
            Token capacity = name.withText(String.valueOf(most.get(key)));
            name.warn("no table of machines gives " + name.quoted() + " a capacity, so it has " + capacity.text());
            return capacity;
        })));
        return names.values();
    }
}
