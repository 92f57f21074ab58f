package org.nomdd.cli.read.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.draft.PerMachine;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Ruler;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Setups;

/** The keys of a JSON file that describe setups, by task or by family, with the start and the end state. */
final class JsonSetups {
    static final List<String> KEYS = List.of(
            "setups",
            "setup_rule",
            "setups_pause",
            "families",
            "start_setups",
            "start_time",
            "end_setups",
            "end_deadline");

    private record Row(Token label, List<Time> values) {}

    private record Member(Token task, @Nullable Token family, List<Choice> choices) {}

    private final JsonInput json;
    private final Times times;
    private final Map<String, Token> given = new LinkedHashMap<>();
    private final Set<String> families = new LinkedHashSet<>();
    private final Map<String, Row> stateRows = new HashMap<>();
    private final Map<String, Time> stateTimes = new HashMap<>();
    private final List<Row> matrix = new ArrayList<>();
    private final Map<Token, List<Row>> ownMatrices = new LinkedHashMap<>();
    private final List<Member> members = new ArrayList<>();
    private Setups.Rule rule = Setups.Rule.NEXT;
    private boolean pause = true;
    private boolean isByMachine;

    JsonSetups(JsonInput json, Times times) {
        this.json = json;
        this.times = times;
    }

    void addTask(Token task, @Nullable Token family, List<Choice> choices) {
        members.add(new Member(task, family, choices));
    }

    boolean pause() {
        return pause;
    }

    /** Reads the value of one of {@link #KEYS}. */
    void read(Token key) {
        String name = key.text();
        given.put(name, key);
        switch (name) {
            case "setups" -> readMatrices();
            case "setups_pause" -> pause = Spelling.truth(json.scalar(name), name);
            case "setup_rule" -> rule = rule(json.scalar(name));
            case "families" -> json.forEachItem(name, () -> addFamily(json.scalar("a family")));
            case "start_setups", "end_setups" -> stateRows.put(name, row(name, 0));
            default ->
                stateTimes.put(
                        name,
                        times.read(json.scalar(name), name.equals("start_time") ? Role.RELEASE : Role.UNTIL, name));
        }
    }

    private void readMatrices() {
        isByMachine = json.isObject();
        if (isByMachine) {
            json.forEachName(machine -> readMatrix(
                    "setups of " + machine.text(), ownMatrices.computeIfAbsent(machine, name -> new ArrayList<>())));
        } else {
            readMatrix("setups", matrix);
        }
    }

    private void readMatrix(String label, List<Row> rows) {
        json.forEachItem(label, () -> rows.add(row(label + ": row " + (rows.size() + 1), rows.size())));
    }

    private Row row(String label, int rowsAbove) {
        Token start = json.here().withText(label);
        List<Time> values = new ArrayList<>();
        String entry = label + ": an entry";
        json.forEachItem(label, () -> {
            if (Math.max(values.size(), rowsAbove - 1) == Limits.SETUP_ROWS) {
                throw start.error(label + " is beyond the limit of " + Limits.SETUP_ROWS
                        + " rows and columns; group the tasks into families");
            }
            values.add(times.read(json.scalar(entry), Role.SETUP, entry));
        });
        return new Row(start, values);
    }

    private static Setups.Rule rule(Token word) {
        return switch (word.text().toLowerCase(Locale.ROOT)) {
            case "next" -> Setups.Rule.NEXT;
            case "all" -> Setups.Rule.ALL;
            default -> throw word.wrong("setup_rule", "next or all");
        };
    }

    private void addFamily(Token family) {
        if (!families.add(family.text())) {
            throw family.error("families: " + family.quoted() + " is listed twice");
        }
    }

    PerMachine<Setups> whole() {
        Names names = new Names(families);
        Names withMatrix =
                new Names(ownMatrices.keySet().stream().map(Token::text).toList());
        int[] rows = new int[members.size()];
        for (int task = 0; task < rows.length; task++) {
            rows[task] = rowOf(task, names, withMatrix);
        }
        Token key = given.get("setups");
        if (key == null) {
            for (Token other : given.values()) {
                if (!other.text().equals("setup_rule") && !other.text().equals("setups_pause")) {
                    throw other.error(other.text() + " is given, but \"setups\" is missing");
                }
            }
            return PerMachine.all(Optional.empty());
        } else if (!isByMachine) {
            return PerMachine.all(Optional.of(whole(key, matrix, rows)));
        }
        Map<Token, Setups> own = new LinkedHashMap<>();
        ownMatrices.forEach((machine, given) ->
                own.put(machine, whole(machine.withText("setups of " + machine.text()), given, rows)));
        if (own.isEmpty() && hasStates()) {
            throw key.error("setups names no machine");
        }
        // A machine without a matrix still has the start and the end state.
        return new PerMachine<>(
                hasStates()
                        ? Optional.of(withStates(
                                Setups.byFamily(rows, new long[size()][size()]).withRule(rule), times.ruler()))
                        : Optional.empty(),
                own);
    }

    private boolean hasStates() {
        return !stateRows.isEmpty() || !stateTimes.isEmpty();
    }

    private Setups whole(Token label, List<Row> matrix, int[] rows) {
        if (matrix.size() != size()) {
            throw label.error(label.text() + " has " + matrix.size() + " rows, but needs " + needed());
        }
        Ruler ruler = times.ruler();
        long[][] whole = matrix.stream().map(row -> whole(row, ruler)).toArray(long[][]::new);
        return withStates(Setups.byFamily(rows, whole).withRule(rule), ruler);
    }

    private Setups withStates(Setups setups, Ruler ruler) {
        Setups all = setups;
        if (given.containsKey("start_setups") || given.containsKey("start_time")) {
            long time = Optional.ofNullable(stateTimes.get("start_time"))
                    .map(ruler::whole)
                    .orElse(0L);
            all = all.withStart(time, stateRow("start_setups", ruler));
        }
        Time deadline = stateTimes.get("end_deadline");
        if (given.containsKey("end_setups") || deadline != null) {
            all = all.withEnd(stateRow("end_setups", ruler));
        }
        return deadline == null ? all : all.withEndDeadline(ruler.whole(deadline));
    }

    private long[] stateRow(String key, Ruler ruler) {
        return Optional.ofNullable(stateRows.get(key))
                .map(row -> whole(row, ruler))
                .orElseGet(() -> new long[size()]);
    }

    private boolean hasSetups(Member task, Names withMatrix) {
        return task.choices().isEmpty()
                || task.choices().stream()
                        .flatMap(choice -> Stream.ofNullable(choice.machine()))
                        .anyMatch(machine -> !isByMachine
                                || hasStates()
                                || withMatrix.find(machine.text()).isPresent());
    }

    private int rowOf(int task, Names names, Names withMatrix) {
        Token name = members.get(task).task();
        Token family = members.get(task).family();
        if (family == null) {
            if (!given.containsKey("families")) {
                return task;
            } else if (families.isEmpty() || hasSetups(members.get(task), withMatrix)) {
                throw name.error("task " + name.text() + ": family is missing");
            }
            return 0;
        }
        return names.find(family.text())
                .orElseThrow(() -> family.wrong(
                        "task " + name.text() + ": family",
                        "listed under the key \"families\"" + names.hint(family.text())));
    }

    private long[] whole(Row row, Ruler ruler) {
        if (row.values().size() != size()) {
            throw row.label()
                    .error(row.label().text() + " has " + row.values().size() + " entries, but needs " + needed());
        }
        return row.values().stream().mapToLong(ruler::whole).toArray();
    }

    private int size() {
        return given.containsKey("families") ? families.size() : members.size();
    }

    private String needed() {
        return size() + ", one for each " + (given.containsKey("families") ? "family" : "task");
    }
}
