package org.nomdd.cli.read;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** A table's column of machines. Whether "a, b" or "a/b" is a choice or one name depends on the other cells. */
final class MachineCells {
    private static final Pattern ALWAYS = Pattern.compile("[|;]");
    private static final Pattern LIKELY = Pattern.compile("(?i),| or ");
    private static final Pattern POSSIBLE = Pattern.compile("/");
    private static final Pattern DOUBTFUL = Pattern.compile(" ?[,/+&] ?| or | and ");

    /** The folded names that stand in a cell of their own, or in a list that is beyond doubt. */
    private final Set<String> known;

    private final Map<String, List<String>> lists = new HashMap<>();
    private final Map<String, Token> machines = new LinkedHashMap<>();

    MachineCells(List<String> cells) {
        known = cells.stream()
                .distinct()
                .flatMap(ALWAYS::splitAsStream)
                .map(Names::fold)
                .collect(Collectors.toSet());
    }

    /** The machines among which a cell gives a choice, each as it was first written. */
    List<Token> read(Token cell) {
        if (Spelling.isErrorCode(cell.text())) {
            throw cell.error(cell.quoted() + " is a spreadsheet's error, and no machine");
        }
        List<String> names = lists.computeIfAbsent(cell.text(), text -> {
            List<String> parts = split(text);
            parts.forEach(name -> machines.putIfAbsent(Names.fold(name), cell.withText(name)));
            return parts;
        });
        return names.stream().map(cell::withText).toList();
    }

    private List<String> split(String cell) {
        // Where a cell has bars, all else is part of a name.
        return parts(cell, cell.contains("|") ? Pattern.compile("\\|") : ALWAYS).stream()
                .flatMap(name -> parts(name, LIKELY).stream().anyMatch(this::isKnown) && !cell.contains("|")
                        ? parts(name, LIKELY).stream()
                        : Stream.of(name))
                .flatMap(name -> parts(name, POSSIBLE).stream().allMatch(this::isKnown)
                        ? parts(name, POSSIBLE).stream()
                        : Stream.of(name))
                .toList();
    }

    private boolean isKnown(String name) {
        return known.contains(Names.fold(name));
    }

    private static List<String> parts(String text, Pattern separator) {
        return separator.matcher(text).find()
                ? separator
                        .splitAsStream(text)
                        .map(Spelling::trim)
                        .filter(name -> !name.isEmpty())
                        .toList()
                : List.of(text);
    }

    /** Those read so far. */
    Collection<Token> all() {
        return machines.values();
    }

    /** Warns of a name that may be a list, and of names that may be one machine. */
    void reportDoubts() {
        machines.entrySet().stream()
                .filter(machine -> machine.getKey().contains(",")
                        || DOUBTFUL.splitAsStream(machine.getKey())
                                .anyMatch(part -> !part.equals(machine.getKey()) && machines.containsKey(part)))
                .map(Map.Entry::getValue)
                .findFirst()
                .ifPresent(name -> name.warn(
                        "reading " + name.quoted() + " as one machine; a choice is written as \"lathe | mill\""));
        Map<String, List<Token>> alike = all().stream()
                .collect(Collectors.groupingBy(
                        name -> Spelling.plain(name.text()), LinkedHashMap::new, Collectors.toList()));
        alike.values().stream()
                .filter(names -> names.size() > 1)
                .forEach(names -> names.get(1)
                        .warn("the machines "
                                + Spelling.quoted(
                                        names.stream().map(Token::text).toList())
                                + " differ only in punctuation, and are read as " + names.size() + " machines"));
    }
}
