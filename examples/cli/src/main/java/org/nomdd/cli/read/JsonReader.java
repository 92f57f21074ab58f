package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Precedence;

/** Tasks with their setups and precedences. The keys may come in any order, so names are looked up at the end. */
final class JsonReader {
    private static final List<Field> FIELDS = Stream.concat(CsvReader.TASK_FIELDS.stream(), Stream.of(Field.FAMILY))
            .toList();
    private static final List<String> TASK_KEYS =
            FIELDS.stream().map(Field::toString).toList();
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("tasks", "precedences", "breaks"), JsonSetups.KEYS.stream())
            .toList();

    private final JsonInput json;
    private final Draft draft;
    private final JsonSetups setups;
    private final JsonBreaks breaks;
    private final List<List<Token>> precedences = new ArrayList<>();
    private boolean hasTasks;

    private JsonReader(Source source) {
        json = new JsonInput(source);
        draft = new Draft(source, "t");
        setups = new JsonSetups(json, draft.times());
        breaks = new JsonBreaks(json, draft.times());
    }

    static Machine read(Source source) {
        return new JsonReader(source).machine();
    }

    private Machine machine() {
        Token start = json.here();
        if (json.isList()) {
            readTasks();
        } else {
            json.forEachKey("the problem", KEYS, (index, key) -> {
                switch (KEYS.get(index)) {
                    case "tasks" -> readTasks();
                    case "precedences" -> json.forEachItem("precedences", this::readPrecedence);
                    case "breaks" -> breaks.read();
                    default -> setups.read(key.withText(KEYS.get(index)));
                }
            });
        }
        json.expectEnd();
        if (!hasTasks) {
            throw start.error("the key \"tasks\" is missing");
        }
        List<Precedence> pairs = precedences.stream()
                .map(pair -> new Precedence(indexOf(pair.get(0)), indexOf(pair.get(1))))
                .toList();
        return draft.machine(setups.addTo(draft.problem().withPrecedences(pairs).withBreaks(breaks.whole())));
    }

    private void readTasks() {
        hasTasks = true;
        json.forEachItem("tasks", () -> {
            Token start = json.here();
            Map<Field, Token> fields = new EnumMap<>(Field.class);
            json.forEachKey(
                    "a task", TASK_KEYS, (index, key) -> fields.put(FIELDS.get(index), json.scalar(key.text())));
            String name = draft.add(start, fields);
            setups.addTask(start.withText(name), fields.get(Field.FAMILY));
        });
    }

    private void readPrecedence() {
        Token start = json.here();
        List<Token> pair = json.list("a precedence", () -> json.scalar("a name in a precedence"));
        if (pair.size() != 2) {
            throw start.error("a precedence must be two names, [before, after], but this has " + pair.size());
        }
        precedences.add(pair);
    }

    private int indexOf(Token name) {
        Integer index = draft.indexOf(name.text());
        if (index == null) {
            throw name.error("precedences: there is no task named " + name.quoted());
        }
        return index;
    }
}
