package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/**
 * A table's column of predecessors. A name may hold a comma or a space, and may be used before its own row, so the
 * cells are split only when all names are known.
 */
final class Links {
    record Link(Token before, Token after, @Nullable Token lag) {}

    private static final Pattern WITH_LAG =
            Pattern.compile("(?s)(.+?) ?(?:FS)?(?:(?:\\+|(?<=FS)(?=-)) ?(-?\\d[^+]*))?");
    private static final List<Pattern> SEPARATORS =
            Stream.of("[;|\\r\\n]", ",", "\\h+").map(Pattern::compile).toList();

    private final List<Token> tasks = new ArrayList<>();
    private final List<String> ids = new ArrayList<>();
    private final Set<String> over = new HashSet<>();
    private final List<Supplier<InputException>> faults = new ArrayList<>();
    private final Map<Integer, Token> cells = new LinkedHashMap<>();

    /** Adds the next task. */
    void add(Token task, @Nullable Token id, @Nullable Token predecessors) {
        if (predecessors != null) {
            cells.put(tasks.size(), predecessors);
        }
        tasks.add(task);
        ids.add(id == null ? "" : id.text());
    }

    /** Adds a row that is done or cancelled, and so holds up nothing. */
    void addOver(Token task, @Nullable Token id) {
        over.add(task.text());
        add(task, id, null);
    }

    /** The cells give names, or else all of them give ids. A faulty link is skipped, unless most are faulty. */
    List<Link> resolve(Omissions omissions) {
        if (cells.isEmpty()) {
            return List.of();
        }
        List<Link> links = links(tasks.stream().map(Token::text).toList());
        if (!faults.isEmpty() && !ids.contains("") && new HashSet<>(ids).size() == ids.size() && usesIds()) {
            int byName = links.size();
            links = links(ids);
            links = links.size() >= byName
                    ? links
                    : links(tasks.stream().map(Token::text).toList());
        }
        if (Omissions.areTooMany(faults.size(), faults.size() + links.size())) {
            throw faults.get(0).get();
        }
        faults.forEach(fault -> omissions.skip(fault.get(), "link"));
        return links.stream()
                .filter(link -> !over.contains(link.before().text()))
                .toList();
    }

    private boolean usesIds() {
        Names known = new Names(ids);
        return cells.values().stream()
                .flatMap(cell -> Stream.of(cell.text().split("FS|[;|,+\\s]")))
                .anyMatch(part -> known.find(part).isPresent());
    }

    private List<Link> links(List<String> keys) {
        faults.clear();
        Names names = new Names(keys);
        List<Link> links = new ArrayList<>();
        cells.forEach((task, cell) -> links.addAll(split(cell, tasks.get(task), names, 0)));
        return links;
    }

    /** Takes the text as one name if it is one, and else splits it at the next kind of separator. */
    private List<Link> split(Token text, Token after, Names names, int level) {
        Optional<Link> whole = link(text, after, names);
        if (whole.isPresent() || Spelling.isNothing(text.text()) || text.text().equals("0")) {
            return whole.stream().toList();
        }
        List<Token> parts = SEPARATORS
                .get(level)
                .splitAsStream(text.text())
                .map(part -> text.withText(Spelling.trim(part)))
                .toList();
        if (level + 1 < SEPARATORS.size()) {
            return parts.stream()
                    .flatMap(part -> split(part, after, names, level + 1).stream())
                    .toList();
        }
        List<Link> links = parts.stream()
                .flatMap(part -> link(part, after, names).stream())
                .toList();
        if (links.size() < parts.size()) {
            faults.add(() -> text.error("task " + after.text() + ": predecessors: there is no task named "
                    + text.quoted() + names.hint(text.text())));
        }
        // The words of a name that is gone may be other tasks' names.
        return links.size() < parts.size() ? List.of() : links;
    }

    /** A name, perhaps with a lag as in "prime+2h" or "3FS+2 days". */
    private Optional<Link> link(Token text, Token after, Names names) {
        Optional<Integer> task = names.find(text.text());
        Token lag = null;
        Matcher parts = WITH_LAG.matcher(text.text());
        if (task.isEmpty() && text.text().length() <= Limits.NAME_LENGTH && parts.matches()) {
            lag = parts.group(2) == null ? null : text.withText(parts.group(2));
            task = lag == null || Times.size(lag).isPresent() ? names.find(parts.group(1)) : task;
        }
        if (task.isEmpty()) {
            return Optional.empty();
        } else if (tasks.get(task.get()).equals(after)) {
            throw text.error("task " + after.text() + ": it is its own predecessor");
        }
        return Optional.of(new Link(text.withText(tasks.get(task.get()).text()), after, lag));
    }
}
